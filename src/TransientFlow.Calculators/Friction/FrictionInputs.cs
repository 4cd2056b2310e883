using TransientFlow.Hydraulics.Friction;
using TransientFlow.Messages;

namespace TransientFlow.Calculators.Friction;

/// <summary>The choice of a friction law, and the working that every calculator with one shows.</summary>
/// <param name="usual">The default law.</param>
internal sealed class FrictionInputs(InputList ask, string usual)
{
    private static readonly (string Name, FrictionLaw? Law)[] Laws =
    [
        ("altshul", FrictionLaw.Altshul), ("zones", FrictionLaw.Zones), ("colebrook", FrictionLaw.Colebrook),
        ("blasius", FrictionLaw.Blasius), ("shifrinson", FrictionLaw.Shifrinson),
        ("prandtl-karman-smooth", FrictionLaw.PrandtlKarmanSmooth), ("prandtl-karman-rough", FrictionLaw.PrandtlKarmanRough),
        ("nikuradse", FrictionLaw.Nikuradse), ("drew-genereaux", FrictionLaw.DrewGenereaux), ("supino", FrictionLaw.Supino),
        ("vniigaz", FrictionLaw.Vniigaz), ("vniigaz-smooth", FrictionLaw.VniigazSmooth), ("vniigaz-rough", FrictionLaw.VniigazRough),
        ("weymouth", FrictionLaw.Weymouth), ("power-law", null), ("uhl", null),
    ];

    private readonly ChoiceInput method =
        ask.Choice("method", TermText.FrictionLaw, [.. Laws.Select(law => law.Name).OrderBy(name => name != usual)]);
    private readonly NumberInput powerA =
        ask.Number("power-a", TermText.PowerLawA, Dimension.Number, fallback: "0.121", help: TermText.InAReB).Advanced();
    private readonly NumberInput powerB = ask.Number("power-b", TermText.PowerLawB, Dimension.Number, Limit.Fraction, "0.15").Advanced();
    private readonly NumberInput drag =
        ask.Number("drag-factor", TermText.UhlDragFactor, Dimension.Number, new Limit(0.5, 1), "0.96", TermText.ForBendsAndWelds)
            .Advanced();

    public static IEnumerable<string> Names => Laws.Select(law => law.Name);

    public static bool NeedsRoughness(string name) => name == "shifrinson" || name.EndsWith("-rough", StringComparison.Ordinal);

    public static string InWords(FlowRegime regime) => regime switch
    {
        FlowRegime.NoFlow => TermText.NoFlow,
        FlowRegime.Laminar => "laminar",
        FlowRegime.Transitional => "transitional",
        FlowRegime.TurbulentSmooth => TermText.TurbulentSmooth,
        FlowRegime.TurbulentMixed => TermText.TurbulentMixedFriction,
        _ => TermText.TurbulentFullyRough,
    };

    public static void Report(Worksheet work, FrictionResult friction)
    {
        work.Step(TermText.Correlation, friction.Correlation);
        work.Step(TermText.Regime, InWords(friction.Regime));
        if (friction.ReynoldsRange.Min > friction.ReynoldsRange.Max)
        {
            work.Warn(LiquidText.LawForSmootherPipe(Language.Current.Name(friction.Correlation)));
            return;
        }

        work.Expect(TermText.TheReynoldsNumber, friction.Reynolds, Dimension.Number, friction.ReynoldsRange, friction.Correlation);
    }

    /// <summary>Refuses a roughness that leaves no bore, and doubts a bore that no pipe has.</summary>
    public static void CheckPipe(Worksheet work, NumberInput roughness, double diameter)
    {
        work.Require(work[roughness] < diameter / 2, roughness, TermText.LessThanHalfTheDiameter);
        work.Expect(TermText.TheDiameter, diameter, Dimension.Bore, Usual.Bore, TermText.UsualPipes);
        work.Expect(
            TermText.TheRelativeRoughness, work[roughness] / diameter, Dimension.Number, Usual.RelativeRoughness, TermText.TheFrictionLaws);
    }

    public string Chosen(Worksheet work) => work[method];

    public FrictionLaw Law(Worksheet work, NumberInput roughness)
    {
        work.Require(work[roughness] > 0 || !NeedsRoughness(work[method]), roughness, LiquidText.AboveZeroForRoughLaw(work[method]));
        return Named(work, work[method]);
    }

    public FrictionLaw Named(Worksheet work, string name) => name switch
    {
        "power-law" => FrictionLaw.PowerLaw(work[powerA], work[powerB]),
        "uhl" => FrictionLaw.Uhl(work[drag]),
        _ => Array.Find(Laws, law => law.Name == name).Law!,
    };
}
