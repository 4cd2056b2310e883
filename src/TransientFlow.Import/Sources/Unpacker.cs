using System.IO.Compression;
using TransientFlow.Import.Text;

namespace TransientFlow.Import.Sources;

/// <summary>Finds the texts and sheets in a source. It goes by the first bytes, since an upload or a pipe has no extension.</summary>
internal sealed class Unpacker(ReadOptions options, CancellationToken cancellation) : IDisposable
{
    private const int MaxEntries = 10_000;

    private readonly List<Content> held = [];
    private readonly Workbooks workbooks = new();

    /// <summary>Without this, a gzip file that was cut off ends as if it were whole.</summary>
    static Unpacker() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <summary>Told the size of every read from a source.</summary>
    public Action<int>? OnRead { get; set; }

    public long? TotalBytes => held.Aggregate((long?)0, (sum, content) => sum + content.KnownLength);

    public IReadOnlyList<Part> PartsOf(SampleSource source)
    {
        held.Add(source.Hold(cancellation));
        var (content, name) = (held[^1], source.Name);
        return Guarded<IReadOnlyList<Part>>(name, () => Signature(() => Open(content)) switch
        {
            [0x1F, 0x8B, ..] => Gzipped(content),
            [(byte)'P', (byte)'K', 3 or 5, ..] => Zipped(content),
            [0xD0, 0xCF, 0x11, 0xE0] => Sheets(content),
            _ => [new TextPart(name, TitleOf(name), "text", () => Open(content))],
        });
    }

    /// <summary>Runs a read, and words the failure of a damaged archive.</summary>
    public static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException exception)
        {
            throw new InputException($"{name} is a damaged, incomplete or locked archive. Copy or export it again.", exception);
        }
    }

    public void Dispose()
    {
        workbooks.Dispose();
        held.ForEach(content => content.Dispose());
    }

    /// <summary>The file's name without its extensions. The dots within a tag such as PS1.Flow stay.</summary>
    private static string TitleOf(string path) =>
        SampleSource.IsDataFile(path) ? TitleOf(Path.GetFileNameWithoutExtension(path)) : Path.GetFileName(path);

    private static byte[] Signature(Func<Stream> open)
    {
        using var stream = open();
        var start = new byte[4];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    private WatchedStream Open(Content content)
    {
        var before = 0L;
        return new WatchedStream(content.Open(), total =>
        {
            cancellation.ThrowIfCancellationRequested();
            OnRead?.Invoke((int)(total - before));
            before = total;
        });
    }

    private IReadOnlyList<Part> Gzipped(Content content)
    {
        if (Signature(Unpack) is not [(byte)'P', (byte)'K', 3, 4])
        {
            return [new TextPart(content.Name, TitleOf(content.Name), "gzip", Unpack)];
        }

        // A client that compresses every upload compresses workbooks too.
        held.Add(new SpooledContent(content.Name, Unpack(), ownsSource: true, cancellation));
        return Zipped(held[^1]);

        Stream Unpack()
        {
            var packed = Open(content);
            return new WatchedStream(
                new GZipStream(packed, CompressionMode.Decompress), total => ImportLimits.CheckUnpacked(content.Name, packed.BytesRead, total));
        }
    }

    private IReadOnlyList<Part> Zipped(Content content)
    {
        using var stream = Open(content);
        using var archive = OpenZip(stream);
        var entries = archive.Entries.Count <= MaxEntries ? archive.Entries
            : throw new InputException($"{content.Name} holds more than the limit of {MaxEntries:N0} files. Unpack it first.");

        // An entry never unpacks to more than the size that it declares.
        var unpacked = entries.Sum(entry => Math.Clamp(entry.Length, 0, 2 * ImportLimits.FileBytes));
        if (entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
        {
            var strings = entries.Where(entry => entry.Name.StartsWith("sharedStrings", StringComparison.OrdinalIgnoreCase));
            ImportLimits.CheckUnpacked(content.Name, stream.Length, unpacked, ImportLimits.WorkbookBytes);
            ImportLimits.CheckUnpacked(content.Name, stream.Length, strings.Sum(entry => entry.Length), ImportLimits.WorkbookBytes / 8);
            return Sheets(content);
        }

        ImportLimits.CheckUnpacked(content.Name, stream.Length, unpacked);
        var files = entries.Index().Where(file => SampleSource.IsDataFile(file.Item.Name)).ToList();
        return files.Count == 0
            ? throw new NoSamplesException($"{content.Name} is neither an Excel workbook nor an archive of CSV files. Save it as .xlsx or CSV.")
            : [.. files.Select(file => new TextPart($"{content.Name}/{file.Item.FullName}", TitleOf(file.Item.Name), "zip", () => Entry(file.Index)))];

        Stream Entry(int index)
        {
            var again = OpenZip(Open(content));
            return new WatchedStream(again.Entries[index].Open(), _ => { }, again);
        }
    }

    private static ZipArchive OpenZip(Stream stream) => new(new BufferedStream(stream), ZipArchiveMode.Read);

    private IReadOnlyList<Part> Sheets(Content content)
    {
        var sheets = workbooks.SheetsOf(content, () => Open(content));
        var chosen = sheets.Where(sheet => options.Sheet?.Trim().Equals(sheet.Name.Trim(), StringComparison.OrdinalIgnoreCase) ?? sheet.IsVisible).ToList();
        return chosen.Count == 0
            ? throw new InputException($"{content.Name} has no sheet '{options.Sheet}'. It has {Spelling.List([.. sheets.Select(sheet => sheet.Name)])}.")
            : [.. chosen.Select(sheet => new SheetPart(
                sheets.Count > 1 ? $"{content.Name}[{sheet.Name}]" : content.Name,
                chosen.Count > 1 ? sheet.Name : TitleOf(content.Name),
                sheet.Open))];
    }
}
