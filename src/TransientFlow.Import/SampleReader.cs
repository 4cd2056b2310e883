using System.Collections.Concurrent;
using TransientFlow.Analysis.Books;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Import.Ordering;
using TransientFlow.Import.Reading;
using TransientFlow.Tables;

namespace TransientFlow.Import;

/// <summary>
/// Reads a line's samples from files in any form and order, in bounded memory. They come in m³/h, in batches that follow one
/// another in time. A batch is valid until the next is taken: <see cref="Recording.Copy"/> keeps it.
/// </summary>
public sealed class SampleReader : IDisposable
{
    /// <summary>The analysis takes a million samples or more at once. Without room for a million, parsing would wait for it.</summary>
    private const int QueuedBatches = 7;

    private const int MostQueries = 3;

    private readonly Line line;
    private readonly ReadOptions options;
    private readonly CancellationTokenSource stop;
    private readonly InputSet input;
    private readonly List<Message> warnings = [];

    public SampleReader(
        IReadOnlyList<SampleSource> sources, Line line, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        this.line = line;
        options ??= new ReadOptions();
        var inLineFile = new ColumnNames
        {
            Time = line.Columns.GetValueOrDefault("time"),
            Clock = line.Columns.GetValueOrDefault("clock"),
            Tag = line.Columns.GetValueOrDefault("tag"),
            Value = line.Columns.GetValueOrDefault("value"),
            Quality = line.Columns.GetValueOrDefault("quality"),
        };
        this.options = options with
        {
            UsualColumns = [.. options.UsualColumns, inLineFile],
            WantedTags = line.Channels.Where(channel => channel.IsRead).Select(channel => channel.Tag)
                .ToHashSet(StringComparer.OrdinalIgnoreCase),
        };
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        input = new InputSet(sources, this.options, stop.Token);
    }

    /// <summary>Complete once the last batch has been taken.</summary>
    public IReadOnlyList<string> Warnings => warnings.AsSentences();

    /// <summary>How each file was understood. Complete once the last batch has been taken.</summary>
    public IReadOnlyList<FileReading> Files { get; private set; } = [];

    /// <summary>
    /// Gives the samples that are stored already. They tell which pass of autumn's repeated hour a short file belongs to.
    /// </summary>
    [Experimental(Promise.None)]
    public Func<Interval, Recording>? Stored { get; init; }

    internal int BatchSamples { get; init; } = 1 << 17;

    /// <summary>
    /// Parses on another thread while the consumer works. If the input proves to be out of order, the batches end in an exception,
    /// and the consumer is called once more with sorted ones. So it must start afresh each time, and leave nothing behind.
    /// </summary>
    public T Stream<T>(Func<IEnumerable<Recording>, T> consume)
    {
        using var queue = new BlockingCollection<Recording>(QueuedBatches);
        var parsing = Task.Factory.StartNew(
            () => ParseInOrder(queue), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            return consume(Finished(Batches()));
        }
        catch (OutOfOrderException)
        {
            return consume(Read());
        }
        finally
        {
            if (!parsing.IsCompleted)
            {
                stop.Cancel();
                Task.WaitAny(parsing);
            }
        }

        IEnumerable<Recording> Batches()
        {
            foreach (var batch in queue.GetConsumingEnumerable(stop.Token))
            {
                yield return batch;
            }

            parsing.GetAwaiter().GetResult();
        }
    }

    /// <summary>
    /// Reads and checks the whole input before the first batch, so that whoever stores them stores nothing of a refused file.
    /// </summary>
    public IEnumerable<Recording> Read() => Finished(Sorted());

    /// <summary>The whole input as one recording, in memory.</summary>
    public Recording ReadAll()
    {
        var builders = line.Channels.Select(_ => new SeriesBuilder()).ToList();
        foreach (var batch in Read())
        {
            foreach (var (builder, series) in builders.Zip(batch.Channels))
            {
                builder.Add(series);
            }
        }

        return new Recording(line, builders.ConvertAll(builder => builder.View()));
    }

    public void Dispose()
    {
        input.Dispose();
        stop.Dispose();
    }

    private IEnumerable<Recording> Finished(IEnumerable<Recording> batches)
    {
        // The parser may be adding warnings on its own thread until the last batch has come.
        List<Message> queries = [];
        foreach (var batch in CountedFlows.Fill(new StrayTimes(queries.Add).Sift(batches), Stored))
        {
            yield return batch;
        }

        queries.TakeLast(MostQueries).ToList().ForEach(Warn);
    }

    private IEnumerable<Recording> Sorted()
    {
        using var buffers = new SortingBuffers(8 * BatchSamples);
        var sink = new LineSink(line, options, buffers, Warn);
        Parse(sink);
        var batches = buffers.Merge([.. Enumerable.Range(0, line.Channels.Count)], share => input.Advance(LabelText.Merging, share));
        Func<Recording, Recording>? place = null;
        foreach (var batch in batches.Select(sink.Deliver))
        {
            place ??= SettleRepeatedHour(batch);
            yield return place(batch);
        }

        sink.Report();
    }

    private Func<Recording, Recording> SettleRepeatedHour(Recording first)
    {
        if (Stored is null || first.Count == 0 || Files is not [{ OnePass: var (hour, warning) }]
            || hour.IsSecondPass(first, Stored) is not { } secondPass)
        {
            return batch => batch;
        }

        warnings.Remove(warning);
        return batch => hour.MoveTo(batch, secondPass);
    }

    private void ParseInOrder(BlockingCollection<Recording> queue)
    {
        LineSink? sink = null;
        var isChecked = false;

        // A meter that has not shown up by the first batch is probably further on, in input that is grouped by tag.
        var buffers = new OrderedBuffers(line.Channels.Count, BatchSamples, QueuedBatches + 1, batch =>
            queue.Add(isChecked || sink!.HasEveryMeter ? sink!.Deliver(batch) : throw new OutOfOrderException(), stop.Token));
        try
        {
            Parse(sink = new LineSink(line, options, buffers, Warn));
            isChecked = true;
            buffers.Finish();
            sink.Report();
        }
        finally
        {
            queue.CompleteAdding();
        }
    }

    private void Parse(LineSink sink)
    {
        warnings.Clear();
        sink.Outright.UnionWith(input.Parts.SelectMany(part => part.Series ?? []).Select(name => name.Tag));
        Files = input.Read(sink, line.TimeZone, Warn);
        sink.CheckTags(input.Name, options.AllowMissingTags);
    }

    private void Warn(Message? warning)
    {
        if (warning is not null && !warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }
}
