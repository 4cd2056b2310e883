namespace TransientFlow.Import.Reading;

/// <summary>Counts the rows that could not be read, and keeps the first few to show.</summary>
internal sealed class SkippedRows(string file)
{
    private const int Shown = 3;

    private readonly List<string> first = [];
    private long lastLine = -1;

    public long Count { get; private set; }

    /// <summary>The reason for a further row would not be shown, so it need not be worded.</summary>
    public bool IsFull => first.Count == Shown;

    public void Add(long line, string reason)
    {
        if (line != lastLine && Count++ < Shown)
        {
            first.Add($"Line {line}: {reason}");
        }

        lastLine = line;
    }

    public void AddIf(string? reason, long line)
    {
        if (reason is not null)
        {
            Add(line, reason);
        }
    }

    /// <summary>Warns of them. If they outnumber the rows that were read, the file was not understood, and is refused.</summary>
    public void Report(long readRows, Action<string> warn)
    {
        var examples = string.Join(' ', first);
        if (Count > readRows + Shown || (Count > 0 && readRows == 0))
        {
            throw new InputException(
                $"{file}: {Count:N0} of {Count + readRows:N0} rows cannot be read. {examples} Correct them or export the file again.");
        }

        if (Count > 0)
        {
            warn($"{file}: {(Count == 1 ? "1 row was" : $"{Count:N0} rows were")} skipped. {examples}");
        }
    }
}
