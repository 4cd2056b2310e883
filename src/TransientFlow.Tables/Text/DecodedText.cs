using System.Text;

namespace TransientFlow.Tables.Text;

/// <summary>Decodes a stream chunk by chunk into a window of text, and enforces the limit on the length of a line.</summary>
[Experimental(Promise.None)]
public sealed class DecodedText(Stream stream, string name, Encoding? stated) : IDisposable
{
    private const int ChunkBytes = 64 << 10;

    private readonly byte[] bytes = new byte[ChunkBytes];
    private char[] chars = new char[2 * ChunkBytes];
    private int start;
    private int end;
    private int lineLength;
    private bool begun;
    private Decoder? decoder;

    /// <summary>Null while every byte so far is ASCII, which leaves the encoding open.</summary>
    public Encoding? Encoding { get; private set; }

    public string EncodingName => Encoding?.WebName ?? "ascii";

    public bool Ended { get; private set; }

    /// <summary>No line end follows the line that was read last.</summary>
    public bool IsLineUnended { get; private set; }

    /// <summary>The text that is decoded and not yet consumed.</summary>
    public Span<char> Window => chars.AsSpan(start, end - start);

    public void Consume(int count) => start += count;

    /// <summary>Widens the window by a chunk, or returns false if the text had already ended.</summary>
    public bool Extend()
    {
        if (Ended)
        {
            return false;
        }

        var chunk = bytes.AsSpan(0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        Ended = chunk.Length < bytes.Length;
        if (!begun)
        {
            Encoding = TextEncodings.Declared(chunk, out var markLength) ?? stated;
            chunk = chunk[markLength..];
            begun = true;
        }

        Encoding ??= Ascii.IsValid(chunk) ? null : TextEncodings.Guess(chunk);
        decoder ??= Encoding?.GetDecoder();
        MakeRoom();
        var room = chars.AsSpan(end);
        var added = room[..(decoder?.GetChars(chunk, room, Ended) ?? Encoding.ASCII.GetChars(chunk, room))];
        end += added.Length;
        CheckLineLength(added);

        // Most text is ASCII, whose bytes are quicker to search than its characters.
        if (decoder is not null || chunk.ContainsAny((byte)'\0', (byte)'\x1A'))
        {
            BlankPadding(added);
        }

        return true;
    }

    public string? ReadLine() => TryReadLine(out var line) ? line.ToString() : null;

    /// <summary>The line is valid until more is read.</summary>
    public bool TryReadLine(out ReadOnlySpan<char> line)
    {
        var length = Window.IndexOfAny('\n', '\r');
        while ((length < 0 || length == Window.Length - 1) && Extend())
        {
            length = Window.IndexOfAny('\n', '\r');
        }

        var rest = Window;
        IsLineUnended = length < 0;
        line = length < 0 ? rest : rest[..length];
        Consume(length < 0 ? rest.Length : length + (rest[length..] is ['\r', '\n', ..] ? 2 : 1));
        return !rest.IsEmpty;
    }

    public void Dispose() => stream.Dispose();

    /// <summary>Fixed-width exports pad with NUL, DOS ends a file with Ctrl+Z, and joined files keep their marks.</summary>
    private static void BlankPadding(Span<char> text)
    {
        if (text.ContainsAny('\0', '\x1A', '\uFEFF'))
        {
            text.Replace('\0', ' ');
            text.Replace('\x1A', ' ');
            text.Replace('\uFEFF', ' ');
        }
    }

    private void MakeRoom()
    {
        var window = Window;
        var needed = window.Length + ChunkBytes + 8;
        chars = needed > chars.Length ? new char[2 * needed] : chars;
        window.CopyTo(chars);
        (start, end) = (0, window.Length);
    }

    private void CheckLineLength(ReadOnlySpan<char> added)
    {
        var firstEnd = added.IndexOfAny('\n', '\r');
        if (lineLength + (firstEnd < 0 ? added.Length : firstEnd) > ImportLimits.LineLength)
        {
            throw new InputException(
                TableText.LineTooLong(name, ImportLimits.LineLength));
        }

        lineLength = firstEnd < 0 ? lineLength + added.Length : added.Length - 1 - added.LastIndexOfAny('\n', '\r');
    }
}
