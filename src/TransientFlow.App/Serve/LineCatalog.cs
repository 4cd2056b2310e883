using System.Collections.Immutable;
using TransientFlow.Analysis.Lines;
using TransientFlow.Import.Lines;

namespace TransientFlow.App.Serve;

/// <summary>The lines that the service knows. A line is the same object until its file changes.</summary>
internal sealed class LineCatalog
{
    private ImmutableSortedDictionary<string, Entry> entries = ImmutableSortedDictionary.Create<string, Entry>(StringComparer.OrdinalIgnoreCase);

    /// <summary>In order of id.</summary>
    public IReadOnlyList<Line> All => [.. entries.Values.Select(entry => entry.Line)];

    public Line? Find(string id) => entries.GetValueOrDefault(id)?.Line;

    /// <summary>The line file as it was written, with its comments.</summary>
    public string? TextOf(string id) => entries.GetValueOrDefault(id)?.Text;

    /// <summary>Adds a line, or replaces the one with its id.</summary>
    /// <param name="sourceName">What errors call the text.</param>
    public Task<Line> SaveAsync(string text, string sourceName, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var line = LineFile.Parse(text, sourceName);
        ImmutableInterlocked.Update(ref entries, all => all.SetItem(line.Id, new Entry(line, text)));
        return Task.FromResult(line);
    }

    private sealed record Entry(Line Line, string Text);
}
