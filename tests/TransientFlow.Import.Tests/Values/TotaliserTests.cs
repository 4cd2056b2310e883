using TransientFlow.Analysis.Lines;

namespace TransientFlow.Import.Tests.Values;

public class TotaliserTests
{
    private static readonly Line Counted = Imported.LineWith("stations: [{ id: PS1, km: 0, totalTag: PS1 }]");

    [Theory]
    [InlineData("999700 999800 999900 0 100 200", "100 100 100 100 100")]
    [InlineData("65300 65400 65500 64 164", "100 100 100 100")]
    [InlineData("41000 41100 41200 30 130 230", "100 100 NaN 100 100")]
    [InlineData("41000 41100 0 0 41400 41500", "100 100 100")]
    [InlineData("41000 41100 41200 90000 90100", "100 100 NaN 100")]
    [InlineData("41000 41100 41100 41090 41190", "100 0 -10 100")]
    public void Hourly_counts_give_flows_through_roll_overs_resets_and_dropouts(string counts, string flows) =>
        Assert.Equal(flows, string.Join(' ', Imported.Of(Table(3600, counts.Split(' ')), Counted).Values));

    [Fact]
    public void A_coarse_counter_gives_an_even_flow_wherever_the_batches_are_cut()
    {
        var text = Table(1, [.. Enumerable.Range(0, 3000).Select(second => $"{(int)(5000 + (second * 1500 / 3600.0))}")]);
        using var reader = new SampleReader([Imported.Source(text)], Counted, null, TestContext.Current.CancellationToken)
        {
            BatchSamples = 100,
        };

        var flows = reader.Stream(batches => batches.SelectMany(batch => batch.Flows[0].Values.ToArray()).ToArray());

        Assert.Equal(Imported.Of(text, Counted).Values, flows);
        Assert.All(flows[120..], flow => Assert.Equal(1500, flow, 30.1));
    }

    [Fact]
    public void A_totaliser_read_as_a_flow_is_pointed_out() => Assert.Contains(
        "totalTag",
        Assert.Single(Imported.Of(Table(60, [.. Enumerable.Range(0, 60).Select(minute => $"{9000 + (25 * minute)}")])).Warnings));

    [Fact]
    public void Standard_cubic_metres_are_converted_or_warned_of()
    {
        const string Text = "time,PS1 (Sm3/h)\n1741586400,987.845\n";
        var warm = Imported.Of(
            Text, Imported.LineWith("stations: [{ id: PS1, km: 0 }]\noil: { standardDensityKgM3: 872, temperatureC: 30 }"));

        Assert.Equal(1000, warm.Values[0], 0.001);
        Assert.Empty(warm.Warnings);
        Assert.Contains("standard m³", Assert.Single(Imported.Of(Text).Warnings));
    }

    private static string Table(int stepS, string[] counts) =>
        "time,PS1\n" + string.Concat(counts.Select((count, i) => $"{1_741_586_400 + (i * stepS)},{count}\n"));
}
