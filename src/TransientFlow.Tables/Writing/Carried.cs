using TransientFlow.Messages;

namespace TransientFlow.Reports;

/// <summary>
/// An amount of oil as its line counts it: in tonnes on a line in t/h, and otherwise by volume. Every amount on a page or in a report
/// goes through here. <see cref="Shown.Volume"/> is only for what is a volume by definition, such as a pipe's or a counter's.
/// </summary>
[Experimental(Promise.None)]
public static class Carried
{
    public static string Unit => Shown.IsByMass ? Language.Current.Symbol("t") : Shown.VolumeUnit;

    public static Message InTheWindow => Shown.IsByMass ? LabelText.MassInTheWindow : LabelText.VolumeInTheWindow;

    public static Message Booked => Shown.IsByMass ? OilText.BookedOil : BookText.Booked;

    public static string AmountHeading => Shown.IsByMass ? OilText.MassT : Shown.Heading(LabelText.VolumeM3);

    public static string AmountColumn => $">{AmountHeading}";

    public static Message At(string station) => Shown.IsByMass ? OilText.MassAt(station) : ReportText.VolumeAt(station);

    /// <param name="massT">Its own tonnes, where the books or a schedule have them. Else the line file's density gives them.</param>
    public static double? Of(double? m3, double? massT = null) => Shown.IsByMass ? massT ?? Shown.Flow(m3) : Shown.Volume(m3);

    /// <summary>The tonnes of a volume of the same oil as another, whose tonnes are known.</summary>
    public static double? Weighed(double? m3, double? knownM3, double? knownT) => knownM3 is 0 ? null : m3 * knownT / knownM3;

    /// <summary>The figure alone, for under a <see cref="Column"/>.</summary>
    public static string Number(double? m3, double? massT = null) => Display.Number(Of(m3, massT));

    public static string Text(double? m3, double? massT = null) => Display.Unit(Number(m3, massT), Unit);

    public static string ChangeText(double? m3, double? massT = null) => Display.Change(Of(m3, massT), Unit);

    /// <summary>A heading that ends in m³, with this unit in its place.</summary>
    public static string Heading(string heading) => Shown.Swapped(heading, ShownUnit.CubicMetres, Unit) ?? heading;

    public static string Column(string heading) => $">{Heading(heading)}";

    /// <summary>For a column of tonnes beside a column of amounts. Where those are tonnes already, there is none.</summary>
    public static T[] Beside<T>(T tonnes) => Shown.IsByMass ? [] : [tonnes];
}
