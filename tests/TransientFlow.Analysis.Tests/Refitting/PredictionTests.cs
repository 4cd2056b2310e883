using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Models;
using TransientFlow.Analysis.Refitting;
using TransientFlow.Analysis.Tests.Simulation;

namespace TransientFlow.Analysis.Tests.Refitting;

/// <summary>The output of these tests is the table of errors in docs/refitting.md.</summary>
public class PredictionTests(ITestOutputHelper output)
{
    private static readonly Dictionary<int, Line> Lines = new()
    {
        [500] = Build(514, 1.18, new(0.15, 9, 120, 160, new Pump(280, 3.5e-5, 25, 14)), 70, 150, 215),
        [1000] = Build(1000, 0.98, new(0.15, 30, 120, 160, new Pump(270, 1.1e-6, 25, 14)), 80, 170, 240, 330, 420),
    };

    [Theory]
    [InlineData(700, SwitchKind.Start, 3)]
    [InlineData(700, SwitchKind.Start, 4)]
    [InlineData(700, SwitchKind.Stop, 3)]
    [InlineData(700, SwitchKind.Stop, 4)]
    [InlineData(500, SwitchKind.Start, 3)]
    [InlineData(500, SwitchKind.Stop, 3)]
    [InlineData(1000, SwitchKind.Start, 3)]
    [InlineData(1000, SwitchKind.Stop, 3)]
    public void A_set_predicts_a_left_out_events_mean_within_two_percent_from_the_flow_before_it(int bore, SwitchKind kind, int loads)
    {
        var trials = Lines.TryGetValue(bore, out var line) ? Campaign.On(line, kind, loads) : Campaign.Of(kind)[..loads];

        var errors = trials.Select(left =>
        {
            var flow = left.Observed.Event.FlowBeforeM3h.Value;
            var model = Campaign.Fit(trials.Except([left])).Set.At(flow);
            double Error(FlowModel side, int end) =>
                100 * ((side.MeanM3h / left.Truth.Value.MeanM3h(1, end, Campaign.OnsetS, side.DurationS)) - 1);
            return (Flow: flow, Down: Error(model.Downstream, left.Line.Stations.Count - 1), Up: Error(model.Upstream, 0));
        }).ToList();

        errors.ForEach(e => output.WriteLine($"DN {bore}, {kind} at {e.Flow:F0} m³/h: {e.Down:F2} % downstream, {e.Up:F2} % upstream"));
        Assert.All(errors.SelectMany(e => new[] { e.Down, e.Up }), error => Assert.InRange(error, -2, 2));
        Assert.All(Campaign.Fit(trials).Set.Events, check => Assert.InRange(check.LeftOutErrorPercent.Value, -2, 2));
    }

    [Theory]
    [InlineData(SwitchKind.Start)]
    [InlineData(SwitchKind.Stop)]
    public void A_set_of_one_load_reaches_the_next_loads_within_seven_percent(SwitchKind kind)
    {
        var trials = Campaign.Of(kind);
        var set = Campaign.Fit(trials[1..2]).Set;

        var differences = new[] { trials[0], trials[2] }.Select(other => SetComparison.Of(set, other.Observed.Event)).ToList();

        differences.ForEach(other => output.WriteLine($"One load, {kind}: {-other.DifferencePercent:F2} % on the whole line"));
        Assert.All(differences, other => Assert.True(other is { Verdict: SetVerdict.NotJudged, DifferencePercent: > -7 and < 7 }));
    }

    [Fact]
    public void The_step_at_two_loads_gives_that_at_a_lower_one()
    {
        // Steady flows with one to four pumps running on a DN 500 line. The tolerance is 1 % of the step.
        Assert.Equal(732.1 - 460.0, StepLaw.Through([732.1, 922.3], [190.2, 148.8]).At(460.0), 3.0);
        Assert.Equal(460.0 - 732.1, StepLaw.Through([922.3, 1071.1], [-190.2, -148.8]).At(732.1), 3.0);
    }

    [Theory]
    [InlineData(1000, 1000, 300, 310)]
    [InlineData(1000, 1001, 310, 300)]
    [InlineData(1000, 1200, 300, -5)]
    [InlineData(0, 0, 700, 0)]
    public void Scatter_cannot_make_the_step_run_away(double flow, double otherFlow, double change, double otherChange)
    {
        var law = StepLaw.Through([flow, otherFlow], [change, otherChange]);

        Assert.All([0.0, 500, 5000], load => Assert.InRange(law.At(load), 0, 1500));
    }

    private static Line Build(double diameterMm, double waveSpeedKmS, LineHydraulics hydraulics, params double[] km) =>
        TrunkLine.With([.. km.Prepend(0).Select((at, i) => new Station($"PS{i + 1}", at) { HasPumps = i < km.Length })]) with
        {
            InnerDiameterMm = diameterMm,
            WaveSpeedKmS = waveSpeedKmS,
            Hydraulics = hydraulics,
        };
}
