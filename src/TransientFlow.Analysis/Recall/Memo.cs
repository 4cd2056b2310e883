using System.Collections.Concurrent;

namespace TransientFlow.Analysis.Recall;

/// <summary>
/// The results of one kind of work over the last hours of a line. A live line asks for the same ones every few seconds.
/// </summary>
internal sealed class Memo<T>
{
    /// <summary>Longer than any pass over a live line looks back.</summary>
    private const double KeptS = 8 * 3600;

    private readonly ConcurrentDictionary<(double Time, int Place), (UInt128 Inputs, T Result)> known = new();

    /// <summary>The same inputs always give the same result, whether or not it was kept.</summary>
    /// <param name="time">The moment that the work is about. A new result takes the place of that moment's last.</param>
    public T Get(double time, Fingerprint inputs, Func<T> work) => Get(time, place: 0, inputs, work);

    /// <summary>The same for work that is done at several places of the line.</summary>
    public T Get(double time, int place, Fingerprint inputs, Func<T> work)
    {
        if (known.TryGetValue((time, place), out var kept) && kept.Inputs == inputs.Value)
        {
            return kept.Result;
        }

        var result = work();
        known[(time, place)] = (inputs.Value, result);
        foreach (var far in known.Keys.Where(other => Math.Abs(other.Time - time) > KeptS))
        {
            known.TryRemove(far, out _);
        }

        return result;
    }
}
