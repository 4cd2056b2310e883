namespace TransientFlow.Reports;

/// <summary>The product's colours as CSS hex. Series take Okabe and Ito's and Tol's, less the ambers and reds of warnings.</summary>
public static class Palette
{
    public const string Ink = "#1F2933";
    public const string Muted = "#5F6B7A";
    public const string Grid = "#E4E7EB";

    /// <summary>For faults and warnings. No station has it.</summary>
    public const string Attention = "#B8400A";

    private static readonly string[] Colours = ["#0072B2", "#AA4499", "#009E73", "#56B4E9", "#999933", "#332288", "#CC79A7", "#882255"];

    /// <summary>The colour of a station by its index on the line, or of any series by its position.</summary>
    public static string Of(int index) => Colours[index % Colours.Length];
}
