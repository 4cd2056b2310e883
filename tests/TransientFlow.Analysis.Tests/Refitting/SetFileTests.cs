using System.Text.Json;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Models;
using TransientFlow.Analysis.Refitting;

namespace TransientFlow.Analysis.Tests.Refitting;

public class SetFileTests
{
    private const string Bare = """
        { "flowBeforeM3h": 1500, "flowAfterM3h": 1130, "waveSpeedKmS": 1.1, "lengthKm": 193, "stagesS": [30, 380, 440],
          "k": [-20], "a": [[900], [], [], []], "b": [[1100]] }
        """;

    [Fact]
    public void A_fitted_set_survives_its_file_whose_top_level_is_the_downstream_model()
    {
        var set = Campaign.Fit(Campaign.Of(SwitchKind.Start)).Set;

        var text = SetFile.Write(set);

        Assert.Equal(text, SetFile.Write(SetFile.Parse(text, "set.json")));
        Assert.Equal(set.At(900).Upstream.MeanM3h, SetFile.Parse(text, "set.json").At(900).Upstream.MeanM3h);
        Assert.Equal(set.Downstream.MeanM3h, JsonSerializer.Deserialize<FlowModel>(text, AnalysisJson.Options).MeanM3h);
    }

    [Fact]
    public void A_bare_model_is_a_set_for_its_own_load()
    {
        var set = SetFile.Parse(Bare, "set.json");

        Assert.Equal((SwitchKind.Stop, new LoadRange(1500, 1500)), (set.Kind, set.Loads));
        Assert.Equal(set.Downstream.MeanM3h + 20, set.At(1520).Downstream.MeanM3h, 1e-9);
    }

    [Theory]
    [InlineData("\"k\": [-20],", "", "not a coefficient set")]
    [InlineData("[-20]", "null", "at 'k'")]
    [InlineData("[-20]", "[1, 2, 3, 4]", "up to 3")]
    [InlineData("[[1100]]", "[null]", "up to 4 rows")]
    [InlineData("1.1", "0", "waveSpeedKmS must be greater than 0")]
    [InlineData("440", "1e9", "length of the transient")]
    [InlineData("1130", "1e999", "set.json")]
    [InlineData("{", "{ \"formatVersion\": 2,", "Update TransientFlow")]
    [InlineData("{", "{ \"events\": [null],", "holds a null")]
    [InlineData("{", "{ \"k\": [1],", "not a coefficient set")]
    [InlineData("}", "", "at line 2")]
    public void A_broken_file_is_refused_with_the_place(string part, string replacement, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => SetFile.Parse(Bare.Replace(part, replacement), "set.json")).Message);
}
