namespace TransientFlow.Analysis.Samples;

/// <summary>Samples of a line: one series for each of its <see cref="Line.Channels"/>, in that order.</summary>
public sealed class Recording
{
    public Recording(Line line, IReadOnlyList<Series> channels)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(channels.Count, line.Channels.Count);
        Line = line;
        Channels = channels;
    }

    public Line Line { get; }

    public IReadOnlyList<Series> Channels { get; }

    /// <summary>Each station's flow, in the line's order.</summary>
    public IReadOnlyList<Series> Flows => field ??= [.. Of(ChannelQuantity.Flow).Select(pair => pair.Series)];

    public long Count => Channels.Sum(series => (long)series.Count);

    public Instant? First => Channels.Min(series => series.First);

    public Instant? Last => Channels.Max(series => series.Last);

    /// <summary>From the first sample to just past the last; null without samples.</summary>
    [Experimental(Promise.None)]
    public Interval? Period => First is { } first ? new Interval(first, Last + Duration.FromMilliseconds(1)) : null;

    /// <summary>From the first flow or pressure to just past the last. A value that holds may be much older.</summary>
    [Experimental(Promise.None)]
    public Interval? MeasuredPeriod => With((channel, series) => channel.Holds ? Series.Empty : series).Period;

    /// <summary>The samples of the channel with a <see cref="Channel.Key"/>.</summary>
    public Series Of(string key) => Line.Channels.Zip(Channels).First(pair => pair.First.Key == key).Second;

    public IEnumerable<(Channel Channel, Series Series)> Of(ChannelQuantity quantity)
    {
        for (var i = 0; i < Channels.Count; i++)
        {
            if (Line.Channels[i].Quantity == quantity)
            {
                yield return (Line.Channels[i], Channels[i]);
            }
        }
    }

    /// <inheritdoc cref="Series.Within"/>
    public Recording Within(Interval period, bool withPrevious = false) => With((_, series) => series.Within(period, withPrevious));

    /// <summary>The samples of each day of UTC that has any.</summary>
    [Experimental(Promise.None)]
    public IEnumerable<Recording> ByDay()
    {
        for (var rest = this; rest.First is { } first;)
        {
            var midnight = first.InUtc().Date.PlusDays(1).AtMidnight().InUtc().ToInstant();
            yield return rest.Within(new Interval(first, midnight));
            rest = rest.Within(new Interval(midnight, Instant.MaxValue));
        }
    }

    /// <summary>The samples of a channel, or none if the line has no such channel.</summary>
    internal Series OrEmpty(string key) => OrEmpty(channel => channel.Key == key);

    /// <summary>The same for the first channel that passes a test.</summary>
    internal Series OrEmpty(Func<Channel, bool> isWanted)
    {
        for (var i = 0; i < Channels.Count; i++)
        {
            if (isWanted(Line.Channels[i]))
            {
                return Channels[i];
            }
        }

        return Series.Empty;
    }

    /// <summary>The samples of the stations in service, for a line without changes.</summary>
    internal Recording WithoutBypassed() => Line.WithoutBypassed() is var working && !ReferenceEquals(working, Line)
        ? new Recording(working, [.. working.Channels.Select(channel => Of(channel.Key))])
        : this;

    /// <summary>
    /// The <see cref="MeterFactors.Metered"/> samples, with each <see cref="Station.ClockAheadS"/> taken off their times.
    /// </summary>
    internal Recording Corrected() => this.Metered().With(OnOneClock);

    /// <inheritdoc cref="Series.Copy"/>
    public Recording Copy() => With((_, series) => series.Copy());

    private Recording With(Func<Channel, Series, Series> changed)
    {
        var channels = new Series[Channels.Count];
        for (var i = 0; i < channels.Length; i++)
        {
            channels[i] = changed(Line.Channels[i], Channels[i]);
        }

        return new Recording(Line, channels);
    }

    private static Series OnOneClock(Channel channel, Series series) =>
        channel.IsCalculated ? Series.Empty : series.Shifted(-(long)Math.Round(1000 * channel.Station.ClockAheadS));
}
