using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Storage.Samples;

/// <summary>Where samples are kept. They are written through <see cref="SampleWriter"/>.</summary>
public abstract class SampleStore
{
    /// <summary>The times that InfluxDB can hold, to whole years.</summary>
    internal static Interval Range { get; } = new(Instant.FromUtc(1678, 1, 1, 0, 0), Instant.FromUtc(2262, 1, 1, 0, 0));

    /// <summary>
    /// The samples of a period, with each channel's last sample before it and first sample after it.
    /// <see cref="Recording.Within"/> takes those off.
    /// </summary>
    public Task<Recording> ReadAsync(Line line, Interval period, CancellationToken cancellation = default) =>
        ReadRangeAsync(line, new Interval(Clamp(period.Start), Clamp(period.End)), cancellation);

    /// <summary>Stores recordings, later ones over earlier ones, and notes their <see cref="Arrivals"/>.</summary>
    internal abstract Task WriteAsync(IReadOnlyList<Recording> recordings, CancellationToken cancellation);

    internal abstract Task DeleteBeforeAsync(Line line, Channel channel, Instant time, CancellationToken cancellation);

    internal virtual Task OpenAsync(CancellationToken cancellation) => Task.CompletedTask;

    internal virtual Task CheckAsync(CancellationToken cancellation) => Task.CompletedTask;

    private protected abstract Task<Recording> ReadRangeAsync(Line line, Interval period, CancellationToken cancellation);

    private static Instant Clamp(Instant time) => Instant.Max(Range.Start, Instant.Min(time, Range.End));
}
