using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Forecasting;
using TransientFlow.Analysis.Models;
using TransientFlow.Analysis.Refitting;
using TransientFlow.Analysis.Simulation;
using TransientFlow.Analysis.Tests.Simulation;

namespace TransientFlow.Analysis.Tests.Refitting;

public class RefitterTests
{
    private static Trial[] Starts => Campaign.Of(SwitchKind.Start);

    [Fact]
    public void A_set_records_its_range_of_loads_and_warns_outside_it()
    {
        var set = Campaign.Fit(Starts[1..]).Set;

        Assert.Equal(1146.5, set.Loads.FromM3h, 6.0);
        Assert.Null(set.OutOfRange(1300));
        Assert.Contains("extrapolation", set.OutOfRange(800));
    }

    [Theory]
    [InlineData(400, 150)]
    [InlineData(1300, 150)]
    [InlineData(2000, -60)]
    public void The_stages_meet_at_every_distance_and_load(double flowM3h, double distanceKm)
    {
        var fit = Campaign.Fit(Starts).Set.At(flowM3h).At(distanceKm);

        var (first, second, _) = fit.StagesS;
        Assert.All([0, first, first + second, fit.StagesS.TotalS], end =>
            Assert.Equal(fit.FlowAt(fit.DelayS + end - 1e-6), fit.FlowAt(fit.DelayS + end + 1e-6), 0.01));
    }

    [Fact]
    public void One_event_gives_a_set_for_one_load_that_says_what_it_cannot_know()
    {
        var set = Campaign.Fit(Starts[1..2]).Set;

        Assert.Null(set.LoadDependence);
        Assert.Null(set.Events[0].LeftOutErrorPercent);
        Assert.InRange(set.Events[0].ErrorPercent.Value, -0.5, 0.5);
        Assert.InRange(set.DownstreamUncertainty.K[0] / set.Downstream.K[0], 0.001, 0.1);
        Assert.Contains("Fewer than 3 events", set.Warnings[0]);
    }

    [Fact]
    public void A_line_that_creeps_to_its_new_flow_for_hours_is_unsettled_in_the_event_the_set_and_the_forecast()
    {
        var route = TrunkLine.With(new("PS1", 0), new("PS2", 180), new("PS3", 390), new("PS4", 560), new("END", 780) { HasPumps = false });
        var slow = route with
        {
            InnerDiameterMm = 1196,
            Hydraulics = new(0.15, 60, 900, 60, new(290, 8e-7, 25, 15)),
        };

        var trial = Campaign.Run("PS1=2,PS3=1,PS4=1", SwitchKind.Start, day: 0, slow);
        var set = SetFile.Parse(SetFile.Write(Campaign.Fit([trial]).Set), "set");
        var forecast = ForecastPair.Of(slow, "PS2", SwitchKind.Start, null, set, set.Loads.FromM3h);

        Assert.Contains(EventFlag.Unsettled, trial.Observed.Event.Flags);
        Assert.Null(forecast.SettleS);
        Assert.Contains(forecast.Warnings, warning => warning.Contains("cannot tell the time to settle"));
        Assert.False(Campaign.Fit(Starts[..2]).Set.Unsettled);
    }

    [Fact]
    public void A_side_with_two_meters_sags_between_them_as_the_events_own_model_does()
    {
        var (fitted, own) = (Campaign.Fit(Starts[1..2]).Set.Upstream, Starts[1].Observed.Event.Averages.Upstream.Model);

        Assert.True(fitted.K[2] > 0);
        Assert.Equal(1, fitted.MeanOver(3000) / own.MeanOver(3000), 0.001);
    }

    [Fact]
    public void The_engineers_choices_are_kept()
    {
        var unwanted = Starts[0].Observed.Event.Onset;
        var options = new RefitOptions("ps2", SwitchKind.Start)
        {
            Stages = new Stages(30, 380, 900),
            WaveSpeedKmS = 1.09,
            LeftOutMeters = ["end", "PS1"],
            LeftOutEvents = [unwanted + Duration.FromSeconds(20)],
        };

        var result = Campaign.Fit(Starts, options);

        var model = result.Set.Downstream;
        Assert.Equal((options.Stages, 1.09, 193), (model.StagesS, model.WaveSpeedKmS, model.LengthKm));
        Assert.Null(result.Set.Upstream);
        Assert.Equal(unwanted, Assert.Single(result.Skipped).Onset);
        Assert.All(result.Set.Events, check => Assert.Equal(["PS2", "PS3", "PS4"], check.Meters.Select(meter => meter.Station)));
    }

    [Fact]
    public void Faulty_samples_stay_out_of_the_fit()
    {
        var from = TrunkLine.Start + Duration.FromDays(1) + Duration.FromSeconds(Campaign.OnsetS + 500);
        var dropout = new MeterFault("PS3", FaultKind.Zero, from, from + Duration.FromSeconds(60));
        var meters = new MeterModel { NoiseM3h = 4, LagS = 2, BiasPercent = 0.4, Faults = [dropout] };

        var faulty = Campaign.Fit([Campaign.Run("PS1=1,PS3=1", SwitchKind.Start, 1, meters: meters)]).Set;

        Assert.Equal(1, faulty.Downstream.MeanOver(3000) / Campaign.Fit(Starts[1..2]).Set.Downstream.MeanOver(3000), 0.001);
    }

    [Fact]
    public void The_new_set_follows_its_events_better_than_the_published_one()
    {
        var result = Campaign.Fit(Starts);

        static double? Residuals(IEnumerable<EventCheck> checks) =>
            EventCheck.Rms(checks.SelectMany(c => c.Meters).Select(m => (double?)m.RmsM3h));
        Assert.True(Residuals(result.Set.Events) < Residuals(result.Check(CoefficientSet.Published)));
        Assert.Equal(["PS1", "PS2", "PS3", "PS4", "END"], result.Residuals(result.Set).Select(curve => curve.Station));
    }

    [Fact]
    public void A_worn_pump_falls_outside_the_usual_band_and_a_sound_one_does_not()
    {
        var set = Campaign.Fit(Starts).Set;
        var weak = TrunkLine.Pipework.Pump with { ShutoffHeadM = 230 };
        var worn = TrunkLine.With([.. TrunkLine.Line.Stations.Select(s => s.Id == "PS2" ? s with { Pump = weak } : s)]);
        SetComparison Compare(Trial trial) => SetComparison.Of(set, trial.Observed.Event);

        Assert.Equal(SetVerdict.Usual, Compare(Campaign.Run("PS1=1,PS3=1", SwitchKind.Start, 7)).Verdict);
        var flagged = Compare(Campaign.Run("PS1=1,PS3=1", SwitchKind.Start, 8, worn));
        Assert.True(flagged is { Verdict: SetVerdict.Unusual, DifferencePercent: < -3 });
        Assert.Equal(SetVerdict.NotJudged, SetComparison.Of(Campaign.Fit(Starts[2..]).Set, Starts[0].Observed.Event).Verdict);
    }

    [Fact]
    public void An_event_that_overlaps_another_or_is_cut_short_is_not_judged()
    {
        var (set, switched) = (Campaign.Fit(Starts).Set, Starts[1].Observed.Event);

        Assert.All([EventFlag.Overlapped, EventFlag.Truncated], flag =>
            Assert.True(SetComparison.Of(set, switched with { Flags = [flag] }) is { Verdict: SetVerdict.NotJudged, Reason: not null }));
    }

    [Fact]
    public void Nothing_to_fit_is_refused_with_the_reason()
    {
        string Refusal(RefitOptions options) => Assert.Throws<InputException>(() => Campaign.Fit(Starts, options)).Message;

        Assert.Contains("no stop at PS2", Refusal(new("PS2", SwitchKind.Stop)));
        Assert.Contains("needs the meter at PS2", Refusal(new("PS2", SwitchKind.Start) { LeftOutMeters = ["PS2", "PS3", "PS4"] }));
        Assert.Contains("within a minute", Refusal(new("PS2", SwitchKind.Start) { LeftOutEvents = [TrunkLine.Start] }));
    }
}
