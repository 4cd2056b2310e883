namespace TransientFlow.Analysis;

/// <summary>The results of one span of a stream.</summary>
/// <param name="Samples">Those of the span and its surroundings. They are valid only until the next part is asked for.</param>
public sealed record AnalysedPart(Interval Span, AnalysisResult Result, Recording Samples);

/// <summary>Drives an <see cref="Analyser"/> over a recording of any length, in bounded memory.</summary>
public static class AnalysisStream
{
    /// <summary>Large enough that the surroundings, which are analysed twice, are a small share of the work.</summary>
    private const int SamplesPerPart = 1_800_000;

    /// <summary>Half of those samples are enough if they last this many margins. Less memory is quicker to fill.</summary>
    private const int AmpleMargins = 20;

    /// <param name="batches">Each follows the one before it in time.</param>
    public static IEnumerable<AnalysedPart> Analyse(this Analyser analyser, IEnumerable<Recording> batches) =>
        Analyse(analyser, batches, SamplesPerPart);

    internal static IEnumerable<AnalysedPart> Analyse(Analyser analyser, IEnumerable<Recording> batches, int samplesPerPart) =>
        Spans(analyser, batches, samplesPerPart)
            .Select(part => new AnalysedPart(part.Span, analyser.Analyse(part.Samples, part.Span), part.Samples));

    /// <summary>
    /// Spans that follow each other, each with all the samples that it needs. They are valid until the next is asked for.
    /// </summary>
    [Experimental(Promise.None)]
    public static IEnumerable<(Recording Samples, Interval Span)> Spans(
        Analyser analyser, IEnumerable<Recording> batches, int samplesPerPart = SamplesPerPart)
    {
        // Room for a whole part at once. Memory that a short recording leaves untouched costs nothing.
        var channels = analyser.Line.Channels;
        List<SeriesBuilder> buffers = [.. channels.Select(_ => new SeriesBuilder(samplesPerPart * 9 / 8 / channels.Count))];
        Instant? start = null;
        foreach (var batch in batches)
        {
            start ??= batch.MeasuredPeriod?.Start;
            foreach (var (buffer, series) in buffers.Zip(batch.Channels))
            {
                buffer.Add(series);
            }

            var held = Held();
            var margins = held.Count >= samplesPerPart ? 1 : AmpleMargins;
            if (held.Count >= samplesPerPart / 2 && (start, held.Last - analyser.LookAhead) is ({ } from, { } to)
                && to - from >= margins * analyser.LookBack)
            {
                yield return (held, new Interval(from, to));
                start = to;
                foreach (var buffer in buffers)
                {
                    buffer.RemoveFirst(Math.Max(0, buffer.View().IndexAt((to - analyser.LookBack).ToUnixTimeMilliseconds()) - 1));
                }
            }
        }

        if ((start, Held().MeasuredPeriod?.End) is ({ } first, { } end) && end > first)
        {
            yield return (Held(), new Interval(first, end));
        }

        Recording Held() => new(analyser.Line, [.. buffers.Select(buffer => buffer.View())]);
    }
}
