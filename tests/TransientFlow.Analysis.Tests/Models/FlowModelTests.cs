using CsCheck;
using MathNet.Numerics.Integration;
using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Tests.Models;

public class FlowModelTests
{
    private static readonly FlowModel Published = FlowModel.Published;

    [Fact]
    public void The_published_set_gives_its_integral_and_the_printed_formula_falls_short()
    {
        Assert.Equal(1025.45, Published.DurationS, 2);
        Assert.Equal(1466.62, Published.MeanM3h, 2);
        Assert.Equal(1433.56, Published.PrintedFormulaM3h, 2); // Printed as 1434.
    }

    [Theory]
    [InlineData(0, 1020, 1615.68)]
    [InlineData(96, 330, 1458.01)]
    [InlineData(193, 211, 1354.69)]
    public void The_published_set_gives_the_jump_and_the_time_mean_at_each_meter(double km, double jumpM3h, double meanM3h)
    {
        Assert.Equal(jumpM3h, Published.At(km).K * 30, 0.5);
        Assert.Equal(meanM3h, Published.At(km).MeanOver(Published.DurationS), 2);
    }

    [Fact]
    public void The_closed_form_equals_numerical_integration_for_any_set() =>
        Gen.Select(Models(), Gen.Double[0, 600]).ForAll(pair =>
        {
            var (model, durationS) = (pair.Item1, pair.Item1.DurationS + pair.Item2);
            var integral = GaussLegendreRule.Integrate(km => TimeIntegral(model.At(km), durationS), 0, model.LengthKm, order: 8);
            Assert.Equal(integral / model.LengthKm / durationS, model.MeanOver(durationS), 1e-6);
        });

    /// <summary>The flow is smooth only between the bounds of the stages.</summary>
    private static double TimeIntegral(StageFit fit, double durationS)
    {
        var (delay, (first, second, third)) = (fit.DelayS, fit.StagesS);
        double[] bounds = [0, delay, delay + first, delay + first + second, delay + first + second + third, durationS];
        return bounds.Zip(bounds.Skip(1), (from, to) => GaussLegendreRule.Integrate(fit.FlowAt, from, to, order: 8)).Sum();
    }

    private static Gen<FlowModel> Models() =>
        from flows in Gen.Double[0, 5000].Array[2]
        from speed in Gen.Double[0.8, 1.5]
        from km in Gen.Double[1, 600]
        from stages in Gen.Double[5, 900].Array[3]
        from terms in Gen.Double[-1000, 1000].Array[3].Array[9]
        let along = (Func<int, int, double[]>)((row, power) => [.. terms[row].Select((c, j) => c / Math.Pow(km, j) / Math.Pow(900, power))])
        select new FlowModel(
            flows[0],
            flows[1],
            speed,
            km,
            new Stages(stages[0], stages[1], stages[2]),
            along(0, 1),
            [.. Enumerable.Range(0, 4).Select(power => along(1 + power, power))],
            [.. Enumerable.Range(0, 4).Select(power => along(5 + power, power))]);
}
