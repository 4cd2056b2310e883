using TransientFlow.Messages;

namespace TransientFlow.Reports;

/// <summary>Flows and volumes in the units that the line is shown in. A figure and its heading must both go through here.</summary>
[Experimental(Promise.None)]
public static class Shown
{
    public static string FlowUnit => Language.Current.Symbol(Audience.Current.Flow.Symbol);

    public static string VolumeUnit => Language.Current.Symbol(Audience.Current.Volume.Symbol);

    /// <summary>Amounts are then asked for in tonnes, and so is <see cref="Carried"/> oil shown.</summary>
    public static bool IsByMass => Audience.Current.Flow.Symbol == "t/h";

    public static double? Flow(double? m3h) => m3h * Audience.Current.Flow.Factor;

    public static double? Volume(double? m3) => m3 * Audience.Current.Volume.Factor;

    public static string FlowText(double? m3h, double? uncertaintyM3h = null) => Display.WithUncertainty(Flow(m3h), Flow(uncertaintyM3h));

    /// <summary>A flow that goes with a model's coefficients, which are in m³/h on every line: "1130 m³/h (983.1 t/h)".</summary>
    public static string ModelFlow(double? m3h, int digits = 4)
    {
        var own = Display.Unit(Display.Number(m3h, digits), ShownUnit.CubicMetresAnHour.Symbol);
        var isPlain = Audience.Current.Flow == ShownUnit.CubicMetresAnHour;
        return isPlain || m3h is null ? own : $"{own} ({Display.Unit(Display.Number(Flow(m3h), digits), FlowUnit)})";
    }

    public static string VolumeText(double? m3) => Display.Number(Volume(m3));

    /// <summary>A heading that ends in m³/h or m³, with the shown unit in its place.</summary>
    public static string Heading(string heading) =>
        Swapped(heading, ShownUnit.CubicMetresAnHour, FlowUnit) ?? Swapped(heading, ShownUnit.CubicMetres, VolumeUnit) ?? heading;

    /// <summary>A figure in the unit that <see cref="Heading"/> gives its heading.</summary>
    public static double? Under(string heading, double value) =>
        Swapped(heading, ShownUnit.CubicMetresAnHour, FlowUnit) is not null ? Flow(value)
        : Swapped(heading, ShownUnit.CubicMetres, VolumeUnit) is not null ? Volume(value)
        : value;

    /// <summary>The heading of a column of figures, as a report's table takes it.</summary>
    public static string Column(string heading) => $">{Heading(heading)}";

    internal static string? Swapped(string heading, ShownUnit plain, string unit) =>
        Language.Current.Symbol(plain.Symbol) is var symbol && heading.EndsWith(symbol, StringComparison.Ordinal)
            ? heading[..^symbol.Length] + unit
            : null;
}
