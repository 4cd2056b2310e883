using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Forecasting;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Models;
using TransientFlow.Analysis.Refitting;
using TransientFlow.Analysis.Simulation;
using TransientFlow.Analysis.SteadyState;
using static TransientFlow.Analysis.Tests.Simulation.TrunkLine;

namespace TransientFlow.Analysis.Tests.Forecasting;

public class ForecastTests
{
    private static readonly Line Trunk = Simulation.TrunkLine.Line;

    [Theory]
    [InlineData("PS1=1,PS3=1", "PS2", SwitchKind.Start)]
    [InlineData("PS1=1,PS2=1,PS3=1", "PS3", SwitchKind.Stop)]
    [InlineData("PS1=2,PS3=1", "PS1", SwitchKind.Stop)]
    [InlineData("none", "PS1", SwitchKind.Start)]
    public void The_averaged_throughput_is_that_of_the_simulated_flow(string pumps, string station, SwitchKind kind)
    {
        var forecast = ForecastPair.Of(Trunk, station, kind, Running(pumps), null);

        var (downstream, _, line) = forecast.Averages;
        var truth = TrueFlow.Of(new Simulator(Running(pumps), [new(0, station, kind)]), line.DurationS);
        Assert.Equal(1, line.ModelM3h.Value / truth.MeanM3h(0, 4, 0, line.DurationS), 0.004);
        Assert.Equal(1, downstream.Model.MeanM3h / truth.MeanM3h(Trunk.IndexOf(station), 4, 0, downstream.DurationS), 0.004);
        Assert.Equal(OperatingPoint.Solve(Running(pumps).After(station, kind)).FlowM3h, forecast.FlowAfterM3h);
    }

    [Fact]
    public void A_start_peaks_at_its_station_when_the_pump_is_up_to_speed_and_then_settles_for_good()
    {
        var forecast = ForecastPair.Of(Trunk, "ps2", SwitchKind.Start, Running("PS1=1,PS3=1"), null);

        Assert.Equal(("PS2", 30), (forecast.PeakStation, forecast.Meters[1].PeakAtS));
        Assert.Equal(2387, forecast.PeakM3h, 6.0);
        var band = 0.02 * (forecast.FlowAfterM3h - forecast.FlowBeforeM3h);
        double Farthest(double fromS) => forecast.Meters
            .SelectMany(meter => meter.FlowM3h.Skip((int)Math.Ceiling(fromS / forecast.StepS)))
            .Max(flow => Math.Abs(flow - forecast.FlowAfterM3h));
        Assert.True(Farthest(forecast.SettleS.Value) <= band);
        Assert.True(Farthest(forecast.SettleS.Value - 10) > band);
    }

    [Fact]
    public void The_published_set_gives_its_own_figures_at_its_own_load_and_needs_no_hydraulics()
    {
        var forecast = ForecastPair.Of(Trunk with { Hydraulics = null }, "PS2", SwitchKind.Start, null, CoefficientSet.Published, 1130);

        Assert.Equal(ForecastSource.CoefficientSet, forecast.Source);
        Assert.Equal(1466.62, forecast.Averages.Downstream.ModelM3h.Value, 0.005);
        Assert.Equal(2150, forecast.PeakM3h, 1e-6);
        Assert.Null(forecast.Averages.Line.MeasuredM3h);
        Assert.Equal(["PS2", "PS3", "PS4"], forecast.Meters.Select(meter => meter.Station));
        Assert.DoesNotContain(forecast.Warnings, warning => warning.Contains("extrapolation"));
    }

    [Fact]
    public void Both_sources_stand_side_by_side_and_a_set_warns_outside_its_range()
    {
        var forecast = ForecastPair.Of(Trunk, "PS2", SwitchKind.Start, Running("PS1=1"), CoefficientSet.Published);

        Assert.Equal([ForecastSource.Simulator, ForecastSource.CoefficientSet], forecast.Sources.Select(source => source.Source));
        Assert.Equal(forecast.FlowBeforeM3h, forecast.FromSet.FlowBeforeM3h);
        Assert.Contains("fitted on 1130 m³/h", forecast.FromSet.Warnings[0]);
        var truth = TrueFlow.Of(new Simulator(Running("PS1=1"), [new(0, "PS2", SwitchKind.Start)]), 1030);
        Assert.Equal(1, forecast.OverSetSpanM3h.Value / truth.MeanM3h(1, 3, 0, forecast.FromSet.Averages.Line.DurationS), 0.01);
    }

    [Fact]
    public void A_start_too_weak_to_open_the_check_valve_changes_nothing()
    {
        var steep = With(new("A", 0), new("B", 50) { HasPumps = false, ElevationM = 900 });

        var forecast = ForecastPair.Of(steep, "A", SwitchKind.Start, Running("none", steep), null);

        Assert.Equal((0, 0, 0), (forecast.FlowAfterM3h, forecast.SettleS, forecast.Averages.Line.ModelM3h));
    }

    [Fact]
    public void A_set_does_not_send_oil_backwards_through_a_pump_station()
    {
        var plunge = new FlowModel(1000, 700, 1.1, 96, new(20, 100, 400), [-55], [[-100], [6]], [[500], [0.5]]);

        var forecast = ForecastPair.Of(Trunk, "PS2", SwitchKind.Stop, null, new CoefficientSet(plunge), 1000);

        Assert.Equal(0, forecast.PeakM3h);
        Assert.Contains(forecast.Warnings, warning => warning.Contains("check valve"));
    }

    [Fact]
    public void A_set_whose_mean_would_be_below_zero_gives_a_reason_instead()
    {
        var plunge = new FlowModel(1000, 700, 1.1, 96, new(20, 100, 400), [-55], [[-100], [6]], [[500], [0.5]]);

        var line = ForecastPair.Of(Trunk, "PS2", SwitchKind.Stop, null, new CoefficientSet(plunge), 100).Averages.Line;

        Assert.Equal((null, null), (line.ThroughputM3h, line.VolumeM3));
        Assert.Contains("backwards", line.Reason);
    }

    [Theory]
    [InlineData("PS2", SwitchKind.Stop, "describes a start, not a stop")]
    [InlineData("END", SwitchKind.Start, "'END' has no pumps")]
    public void A_set_is_refused_for_a_switch_that_it_cannot_describe(string station, SwitchKind kind, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() => ForecastPair.Of(Trunk, station, kind, null, CoefficientSet.Published, 1500)).Message);
}
