using CsCheck;
using TransientFlow.Hydraulics.Friction;
using static TransientFlow.Hydraulics.Tests.Check;

namespace TransientFlow.Hydraulics.Tests.Friction;

public class FrictionTests
{
    [Fact]
    public void The_laws_agree_with_the_oil_line_example()
    {
        Digits("0.018105", FrictionFactor.Colebrook(127_324, 0.00017));
        Digits("0.016831", FrictionFactor.Nikuradse(127_324));
        Digits("0.017873", FrictionFactor.Supino(127_324, 0.00017));
    }

    [Theory]
    [InlineData(0, FlowRegime.NoFlow, "0.00000")]
    [InlineData(2000, FlowRegime.Laminar, "0.03200")]
    [InlineData(3375, FlowRegime.Transitional, "0.03750")]
    [InlineData(10_000, FlowRegime.TurbulentSmooth, "0.03164")]
    [InlineData(68_000, FlowRegime.TurbulentMixed, "0.02326")]
    [InlineData(600_000, FlowRegime.TurbulentRough, "0.01956")]
    public void Zones_change_at_their_borders(double reynolds, FlowRegime regime, string factor)
    {
        var friction = FrictionLaw.Zones.At(reynolds, 0.001);
        Assert.Equal(regime, friction.Regime);
        Digits(factor, friction.Factor);
    }

    [Fact]
    public void The_quick_default_law_equals_the_one_with_working() => Gen.Select(Between(1, 1e8), Between(1e-6, 0.05))
        .ForAll(c => Assert.Equal(FrictionLaw.Altshul.At(c.Item1, c.Item2).Factor, FrictionFactor.Liquid(c.Item1, c.Item2)));

    [Fact]
    public void Implicit_laws_satisfy_their_equations() => Gen.Select(Between(2000, 1e9), Between(1e-7, 0.1)).ForAll(c =>
    {
        var (reynolds, roughness) = c;
        var root = Math.Sqrt(FrictionFactor.Colebrook(reynolds, roughness));
        Near(1 / root, -2 * Math.Log10(2.51 / (reynolds * root) + roughness / 3.71));
        root = Math.Sqrt(FrictionFactor.DrewGenereaux(reynolds));
        Near(1 / root, 1.6 * Math.Log10(reynolds * root / 0.762));
    });

    [Fact]
    public void Colebrook_tends_to_its_rough_limit() =>
        Near(FrictionFactor.PrandtlKarmanRough(1e-3), FrictionFactor.Colebrook(1e12, 1e-3), 1e-6);

    [Fact]
    public void Within_its_range_Supino_stays_near_Colebrook() => Gen.Select(Between(1e-6, 0.01), Gen.Int[0, 100]).ForAll(c =>
    {
        var range = FrictionLaw.Supino.At(5000, c.Item1).ReynoldsRange;
        var reynolds = range.Min * Math.Pow(range.Max / range.Min, c.Item2 / 100.0);
        Near(FrictionFactor.Colebrook(reynolds, c.Item1), FrictionFactor.Supino(reynolds, c.Item1), 0.1);
    });

    [Fact]
    public void The_two_parts_of_Uhls_law_meet()
    {
        var onset = FrictionFactor.UhlRoughOnset(1e-4, 0.96);
        Assert.Equal(FrictionFactor.PrandtlKarmanRough(1e-4), FrictionFactor.Uhl(onset * 1.001, 1e-4, 0.96));
        Near(FrictionFactor.PrandtlKarmanRough(1e-4), FrictionFactor.Uhl(onset, 1e-4, 0.96), 0.01);
        Assert.True(FrictionFactor.Uhl(onset / 10, 1e-4, 0.96) > FrictionFactor.PrandtlKarmanSmooth(onset / 10));
    }

    [Fact]
    public void Vniigaz_has_the_printed_limits()
    {
        Near(0.1844 / Math.Pow(1e6, 0.2), FrictionLaw.VniigazSmooth.At(1e6, 1e-5).Factor, 1e-3);
        Near(0.03817 / Math.Pow(700, 0.2), FrictionLaw.VniigazRough.At(1e8, 0.03 / 700).Factor, 1e-3);
        Digits("13.86", FrictionFactor.VniigazRoughOnset(0.03 / 700) / 1e6);
    }

    [Fact]
    public void A_fully_rough_law_refuses_a_smooth_pipe() => Assert.Throws<InputException>(() => FrictionLaw.Shifrinson.At(1e5, 0));
}
