using System.Runtime.CompilerServices;
using NodaTime;
using TransientFlow.Import.Text;

namespace TransientFlow.Import.Ordering;

/// <summary>A buffer for each series, drained whenever a number of samples has been added to them all.</summary>
internal abstract class SampleBuffers(int drainEvery)
{
    private readonly List<SampleBuffer> buffers = [];
    private int added;

    public IReadOnlyList<SampleBuffer> All => buffers;

    public SampleBuffer this[int series]
    {
        get
        {
            while (buffers.Count <= series)
            {
                buffers.Add(new SampleBuffer());
            }

            return buffers[series];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(SampleBuffer buffer, long timeMs, double value)
    {
        buffer.Add(timeMs, value);
        if (++added == drainEvery)
        {
            added = 0;
            Drain();
        }
    }

    /// <summary>The warning about samples that differ at one time, if there were any.</summary>
    public string? Conflicts(Func<int, string> tagOf)
    {
        var first = buffers.FindIndex(buffer => buffer.Conflicts > 0);
        return first < 0 ? null
            : $"{buffers.Sum(buffer => buffer.Conflicts):N0} samples have the time of another with a different value, " +
                $"as {Spelling.Quote(tagOf(first))} has at {Instant.FromUnixTimeMilliseconds(buffers[first].FirstConflictMs)}. " +
                "The last of each was kept. If the times have lost their seconds, export the file again.";
    }

    protected abstract void Drain();
}
