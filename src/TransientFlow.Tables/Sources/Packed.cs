namespace TransientFlow.Tables.Sources;

internal enum PackedAs
{
    None,
    Gzip,
    Zip,

    /// <summary>The container of .xls files, and of workbooks with a password.</summary>
    Compound,

    Parquet,

    /// <summary>bzip2, xz, 7z, zstd or RAR.</summary>
    Other,
}

/// <summary>A file that may be an archive, and may itself have come out of one.</summary>
/// <param name="Container">What it came out of, or "text".</param>
/// <param name="Depth">How many archives lie around it.</param>
/// <param name="CheckUnpacked">Enforces the limit of the zip archive around it.</param>
internal sealed record Packed(string Name, Func<Stream> Open, string Container = "text", int Depth = 0, Action<long>? CheckUnpacked = null)
{
    public PackedAs Kind()
    {
        using var stream = Open();
        var start = new byte[4];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)] switch
        {
            [0x1F, 0x8B, ..] => PackedAs.Gzip,
            [0x50, 0x4B, 3 or 5, ..] => PackedAs.Zip,
            [0xD0, 0xCF, 0x11, 0xE0] => PackedAs.Compound,
            [0x50, 0x41, 0x52, 0x31] => PackedAs.Parquet,
            [0x42, 0x5A, 0x68, _] or [0xFD, 0x37, 0x7A, _] or [0x37, 0x7A, 0xBC, _] or [0x28, 0xB5, 0x2F, _] or [0x52, 0x61, 0x72, 0x21] =>
                PackedAs.Other,
            _ => PackedAs.None,
        };
    }
}
