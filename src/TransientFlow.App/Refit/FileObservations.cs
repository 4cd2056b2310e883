using TransientFlow.Analysis;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Refitting;
using TransientFlow.Analysis.Samples;
using TransientFlow.Import;

namespace TransientFlow.App.Refit;

/// <summary>Finds the events for a fit in recordings, such as those of a field experiment. Nothing is stored.</summary>
internal static class FileObservations
{
    public const int MaxUploadBytes = 256 << 20;

    public static IReadOnlyList<ObservedEvent> Find(Line line, Refitter refitter, IEnumerable<Recording> batches)
    {
        var builders = line.Channels.Select(_ => new SeriesBuilder()).ToList();
        foreach (var batch in batches)
        {
            foreach (var (builder, series) in builders.Zip(batch.Channels))
            {
                builder.Add(series);
            }
        }

        var samples = new Recording(line, builders.ConvertAll(builder => builder.View()));
        var found = new Analyser(line).Analyse(samples);
        return [.. found.Events.Where(refitter.Concerns).Select(switched => new ObservedEvent(switched, samples, found.MeterFaults))];
    }

    /// <summary>An experiment may have been recorded at only some of the line's meters.</summary>
    public static Task<(IReadOnlyList<ObservedEvent> Events, IReadOnlyList<string> Warnings)> ReadUploadAsync(
        Line line, Refitter refitter, Stream content, string name, CancellationToken cancellation) => Task.Run(
        () =>
        {
            using var reader = new SampleReader([SampleSource.Of(content, name)], line, new ReadOptions { AllowMissingTags = true }, cancellation);
            return (Find(line, refitter, reader.Read()), reader.Warnings);
        },
        cancellation);
}
