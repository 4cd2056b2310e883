using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Models;
using TransientFlow.Analysis.Refitting;
using TransientFlow.Analysis.Simulation;
using TransientFlow.Analysis.Tests.Simulation;

namespace TransientFlow.Analysis.Tests.Refitting;

public class RefitterTests(ITestOutputHelper output)
{
    private static Trial[] Starts => Campaign.Of(SwitchKind.Start);

    [Theory]
    [InlineData(SwitchKind.Start, 3)]
    [InlineData(SwitchKind.Start, 4)]
    [InlineData(SwitchKind.Stop, 3)]
    [InlineData(SwitchKind.Stop, 4)]
    public void A_set_predicts_a_left_out_events_mean_within_two_percent_from_the_flow_before_it(SwitchKind kind, int loads)
    {
        var trials = Campaign.Of(kind)[..loads];

        var errors = trials.SelectMany(left =>
        {
            var model = Campaign.Fit(trials.Except([left])).Set.At(left.Observed.Event.FlowBeforeM3h.Value);
            double Error(FlowModel side, int end) => 100 * ((side.MeanM3h / left.Truth.Value.MeanM3h(1, end, Campaign.OnsetS, side.DurationS)) - 1);
            return new[] { Error(model.Downstream, 4), Error(model.Upstream, 0) };
        }).ToList();

        output.WriteLine($"{kind}, {loads} loads; errors in percent, downstream and upstream by turns: {string.Join(' ', errors.Select(e => $"{e:F2}"))}");
        Assert.All(errors, error => Assert.InRange(error, -2, 2));
        Assert.All(Campaign.Fit(trials).Set.Events, check => Assert.InRange(check.LeftOutErrorPercent.Value, -2, 2));
    }

    [Fact]
    public void A_set_records_its_range_of_loads_and_warns_outside_it()
    {
        var set = Campaign.Fit(Starts[1..]).Set;

        Assert.Equal(1146.5, set.Loads.FromM3h, 6.0);
        Assert.Null(set.OutOfRange(1300));
        Assert.Contains("extrapolation", set.OutOfRange(800));
    }

    [Fact]
    public void The_stages_meet_at_every_distance_and_load()
    {
        var fit = Campaign.Fit(Starts).Set.At(1300).At(150);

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

        Assert.Equal((options.Stages, 1.09, 193), (result.Set.Downstream.StagesS, result.Set.Downstream.WaveSpeedKmS, result.Set.Downstream.LengthKm));
        Assert.Null(result.Set.Upstream);
        Assert.Equal(unwanted, Assert.Single(result.Skipped).Onset);
        Assert.All(result.Set.Events, check => Assert.Equal(["PS2", "PS3", "PS4"], check.Meters.Select(meter => meter.Station)));
    }

    [Fact]
    public void Faulty_samples_stay_out_of_the_fit()
    {
        var from = TrunkLine.Start + Duration.FromDays(1) + Duration.FromSeconds(Campaign.OnsetS + 500);
        var meters = new MeterModel { NoiseM3h = 4, LagS = 2, BiasPercent = 0.4, Faults = [new("PS3", FaultKind.Zero, from, from + Duration.FromSeconds(60))] };

        var faulty = Campaign.Fit([Campaign.Run("PS1=1,PS3=1", SwitchKind.Start, 1, meters: meters)]).Set;

        Assert.Equal(1, faulty.Downstream.MeanOver(3000) / Campaign.Fit(Starts[1..2]).Set.Downstream.MeanOver(3000), 0.001);
    }

    [Fact]
    public void The_new_set_follows_its_events_better_than_the_published_one()
    {
        var result = Campaign.Fit(Starts);

        static double? Residuals(IEnumerable<EventCheck> checks) => EventCheck.Rms(checks.SelectMany(c => c.Meters).Select(m => (double?)m.RmsM3h));
        Assert.True(Residuals(result.Set.Events) < Residuals(result.Check(CoefficientSet.Published)));
        Assert.Equal(["PS1", "PS2", "PS3", "PS4", "END"], result.Residuals(result.Set).Select(curve => curve.Station));
    }

    [Fact]
    public void A_worn_pump_falls_outside_the_usual_band_and_a_sound_one_does_not()
    {
        var set = Campaign.Fit(Starts).Set;
        var worn = TrunkLine.With([.. TrunkLine.Line.Stations.Select(s => s.Id == "PS2" ? s with { Pump = TrunkLine.Pipework.Pump with { ShutoffHeadM = 230 } } : s)]);
        SetComparison Compare(Trial trial) => SetComparison.Of(set, trial.Observed.Event);

        Assert.Equal(SetVerdict.Usual, Compare(Campaign.Run("PS1=1,PS3=1", SwitchKind.Start, 7)).Verdict);
        Assert.True(Compare(Campaign.Run("PS1=1,PS3=1", SwitchKind.Start, 8, worn)) is { Verdict: SetVerdict.Unusual, DifferencePercent: < -3 });
        Assert.Equal(SetVerdict.NotJudged, SetComparison.Of(Campaign.Fit(Starts[2..]).Set, Starts[0].Observed.Event).Verdict);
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
