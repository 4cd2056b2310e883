using System.Collections.Concurrent;

namespace TransientFlow.Analysis;

/// <summary>Spreads independent pieces of work over the cores. The results keep their order.</summary>
/// <param name="all">False keeps the work on the calling thread, as suits the many small analyses of live lines.</param>
internal readonly struct Cores(bool all)
{
    public TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        if (!all || items.Count < 2)
        {
            return [.. items.Select(work)];
        }

        // Pieces are dealt out singly. In batches, one core would be left with several while the others stood idle.
        var results = new TResult[items.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.ForEach(Partitioner.Create(0, items.Count, rangeSize: 1), options, one => results[one.Item1] = work(items[one.Item1]));
        return results;
    }
}
