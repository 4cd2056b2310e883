using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Tests.Simulation;

namespace TransientFlow.Analysis.Tests.Detection;

public class PumpStatesTests
{
    private const int FirstTag = 5;

    private static readonly Scene Tagged = Scene.StartAtPs2 with
    {
        Line = TrunkLine.With([.. TrunkLine.Line.Stations.Select(s =>
            s.Id == "PS2" ? s with { PumpTags = [new("A", "A.RUN"), new("B", "B.RUN")] } : s)]),
    };

    [Fact]
    public void The_tag_that_changed_names_the_pump()
    {
        var result = Tagged.Analyse();

        Assert.Equal("A", Assert.Single(result.Events).Pump);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Flow_and_tags_that_disagree_are_both_reported()
    {
        var result = Tagged.Record().Map((channel, s, value) => (s, channel == FirstTag ? (s < 3000 ? 0 : 1) : value)).Analyse();

        Assert.Equal([EventFlag.StateMismatch], Assert.Single(result.Events).Flags);
        var warning = Assert.Single(result.Warnings);
        Assert.Equal((Scene.At(3000), "PS2"), (warning.Time, warning.Station));
    }

    [Fact]
    public void A_state_dated_before_the_export_is_no_gap_in_the_flow()
    {
        var samples = Tagged.Record().Map((channel, s, value) => (channel >= FirstTag && s == 0 ? -86_400 : s, value));

        Assert.Empty(samples.Analyse().MeterFaults);
        Assert.Empty(new Analyser(samples.Line).Analyse([samples]).SelectMany(part => part.Result.MeterFaults));
    }

    [Fact]
    public void Flow_alone_is_enough_when_the_tags_are_silent()
    {
        var found = Assert.Single(Tagged.Record().Map((channel, s, value) => channel >= FirstTag ? null : (s, value)).Analyse().Events);

        Assert.Null(found.Pump);
        Assert.Empty(found.Flags);
    }
}
