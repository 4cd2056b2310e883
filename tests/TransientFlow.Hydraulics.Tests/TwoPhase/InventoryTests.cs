using CsCheck;
using TransientFlow.Hydraulics.TwoPhase;
using static TransientFlow.Hydraulics.Tests.Check;
using static TransientFlow.Hydraulics.TwoPhase.FlowPattern;

namespace TransientFlow.Hydraulics.Tests.TwoPhase;

public class InventoryTests
{
    private static readonly RoutePoint[] Route =
    [
        new(0, 0), new(1500, -30), new(2500, 10), new(3000, -40), new(3500, -40), new(4700, -5), new(6500, -35),
        new(7000, -20), new(8000, -20),
    ];

    private static readonly GatheringLine Line = new()
    {
        Diameter = 0.410,
        Roughness = 0.5e-3,
        Temperature = Celsius(20),
        LiquidFlow = 150 / Hour,
        WaterCut = 0.1,
        GasOilRatio = 70,
        OilDensity = 860,
        WaterDensity = 1050,
        GasDensity = 1.4,
        LiquidViscosity = 0.020,
        GasViscosity = 1.7e-5,
        Z = 1,
    };

    [Fact]
    public void Each_segment_has_its_pattern_and_void_fraction()
    {
        var segments = Inventory(Line);
        Assert.Equal([Stratified, Slug, Stratified, Stratified, Slug, Stratified, Slug, Slug], segments.Select(s => s.Flow.Pattern));
        Digits("0.798 0.810 0.817 0.822 0.830 0.845 0.856 0.863", segments.Select(s => s.Flow.GasFlowFraction));
        Digits("0.779 0.551 0.884 0.385 0.585 0.762 0.631 0.644", segments.Select(s => s.VoidFraction));
    }

    // Printed: 273.2 t of oil, under conditions that the source does not state.
    [Fact]
    public void The_line_holds_more_than_200_tonnes()
    {
        Digits("262.1", Inventory(Line).Sum(s => s.OilMass) / 1e3);
        Digits("9.22", Inventory(Line).Sum(s => s.GasMass) / 1e3);
    }

    [Fact]
    public void With_the_slug_formula_on_the_level_stratified_segment_it_holds_253_tonnes()
    {
        var segments = Inventory(Line);
        var (level, slug) = (segments[3], segments[3].Flow.SlugVoidFraction);
        Digits("253", (segments.Sum(s => s.OilMass) + level.OilMass * ((1 - slug) / (1 - level.VoidFraction) - 1)) / 1e3);
        Digits("9.4", (segments.Sum(s => s.GasMass) + level.GasMass * (slug / level.VoidFraction - 1)) / 1e3);
    }

    // At half depth, with both layers turbulent, the balance reduces to X² = (1 + 4/π)·(1 + 2/π)^0.2.
    [Fact]
    public void A_level_pipe_is_half_full_at_the_matching_Martinelli_parameter()
    {
        var gas = new Phase(1, 10, 1e-6);
        var squared = (1 + 4 / Math.PI) * Math.Pow(1 + 2 / Math.PI, 0.2);
        Near(0.5, TaitelDukler.LevelVoidFraction(gas, new Phase(Math.Pow(squared / 100, 1 / 1.8), 1000, 1e-6), 0.4));
    }

    [Fact]
    public void Oil_without_gas_fills_the_pipe()
    {
        var segments = Inventory(Line with { GasOilRatio = 0, WaterCut = 0 });
        Assert.All(segments, segment => Assert.Equal(FlowPattern.Liquid, segment.Flow.Pattern));
        Near(Pipe.Area(0.41) * 8000 * 860, segments.Sum(s => s.OilMass), 1e-3);
    }

    [Fact]
    public void Lift_gas_displaces_oil() =>
        Assert.True(Inventory(Line with { LiftGasRatio = 50 })[1].OilMass < 0.9 * Inventory(Line)[1].OilMass);

    [Fact]
    public void Two_laboratory_points_give_back_their_curve() => Gen.Select(Between(1.05, 1.35), Between(0.05, 0.38)).ForAll(c =>
    {
        var curve = new DegassingCurve(c.Item1, c.Item2);
        var fitted = DegassingCurve.Through(2e6, curve.FreeShare(2e6), 0.5e6, curve.FreeShare(0.5e6));
        Near(curve.A, fitted.A, 1e-7);
        Near(curve.Exponent, fitted.Exponent, 1e-7);
    });

    [Fact]
    public void Points_that_free_more_gas_at_higher_pressure_have_no_curve() => Assert.Null(DegassingCurve.Through(0.5e6, 0.6, 2e6, 0.8));

    private static IReadOnlyList<SegmentInventory> Inventory(GatheringLine line) => line.Inventory(Route, 12.5 * KgfPerCm2, 8 * KgfPerCm2);
}
