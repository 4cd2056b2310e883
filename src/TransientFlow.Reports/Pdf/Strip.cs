using PdfSharp.Drawing;

namespace TransientFlow.Reports.Pdf;

/// <summary>The smallest piece of a page: it has the full width and is never split. Lengths are in points.</summary>
/// <param name="Draw">Draws it with its top left corner at the origin.</param>
internal sealed record Strip(double Height, Action<XGraphics> Draw)
{
    public static readonly Strip NewPage = Gap(0) with { BreaksPage = true };

    /// <summary>It must not end a page.</summary>
    public bool KeepWithNext { get; init; }

    /// <summary>Is drawn first when this strip opens a page, as a table's headings are.</summary>
    public Strip? Header { get; init; }

    /// <summary>Empty space, which is no reason to begin a page.</summary>
    public bool IsGap { get; private init; }

    public bool BreaksPage { get; private init; }

    public string? Bookmark { get; init; }

    public static Strip Gap(double height) => new(height, _ => { }) { IsGap = true };
}
