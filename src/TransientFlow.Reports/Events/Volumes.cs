namespace TransientFlow.Reports.Events;

/// <summary>A window's volumes as text, with no more digits than its throughput supports.</summary>
public static class Volumes
{
    public static string VolumeText(this SpanAverage span) =>
        Display.WithUncertainty(Carried.Of(span.VolumeM3), Carried.Of(span.UncertaintyM3()));

    /// <summary>The oil in a switch's window. Its tonnes are the event's own, by the density of that time.</summary>
    [Experimental(Promise.None)]
    public static string AmountText(this SwitchEvent switched) =>
        Display.WithUncertainty(switched.Amount(switched.Averages.Line.VolumeM3), switched.Amount(switched.Averages.Line.UncertaintyM3()));

    /// <summary>A volume of the oil that ran during a switch, as its line counts oil.</summary>
    [Experimental(Promise.None)]
    public static double? Amount(this SwitchEvent switched, double? m3) =>
        Carried.Of(m3, Carried.Weighed(m3, switched.Averages.Line.VolumeM3, switched.Oil.MassT));

    /// <summary>The same oil in the measures that <see cref="AmountText"/> does not give, and what they rest on.</summary>
    [Experimental(Promise.None)]
    public static string? OilInWords(this SwitchEvent switched) => switched.Oil switch
    {
        { MassT: null } => null,
        var oil when !Shown.IsByMass => OilText.VolumeIs(oil.InWords(), oil.Basis).ToString(),
        { ShownStandardM3: { } m3 } oil =>
            OilText.VolumeIs(OilText.AtBase(Display.Volume(m3), oil.BaseTemperatureC), oil.Basis).ToString(),
        var oil => oil.Basis,
    };

    /// <summary>The volume over what the new steady flow would have carried.</summary>
    public static string AgainstSteadyText(this SpanAverage span) => span.ChangeText(span.VolumeOverNewSteadyM3);

    /// <summary>What <see cref="AgainstSteadyText"/> means for the accounts.</summary>
    public static string AgainstSteadyInWords(this SpanAverage span) => span.VolumeOverNewSteadyM3 switch
    {
        null => LabelText.NeedsTheSteadyFlowAfter,
        { } m3 when Math.Abs(m3) < span.UncertaintyM3() => LabelText.WithinTheUncertainty,
        < 0 => LabelText.SteadyStateCountsTooMuch,
        _ => LabelText.SteadyStateCountsTooLittle,
    };

    /// <summary>Rounded to the second digit of the volume's uncertainty.</summary>
    internal static string ChangeText(this SpanAverage span, double? m3) =>
        Display.Change(Carried.Of(m3), Carried.Of(span.UncertaintyM3()) is > 0 and var margin ? Display.DecimalsFor(margin, 2) : null);

    private static double? UncertaintyM3(this SpanAverage span) => span.UncertaintyM3h * span.DurationS / 3600;
}
