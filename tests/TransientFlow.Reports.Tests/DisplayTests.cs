namespace TransientFlow.Reports.Tests;

public sealed class DisplayTests
{
    [Theory]
    [InlineData(1466.62, 4.23, "1466.6 ± 4.2 m³/h")]
    [InlineData(1466.62, 42.3, "1467 ± 42 m³/h")]
    [InlineData(1.43219, null, "1.432 m³/h")]
    [InlineData(31_250.4, null, "31 250 m³/h")]
    [InlineData(-0.00001, null, "0.0000 m³/h")]
    [InlineData(null, 4.0, "—")]
    [InlineData(double.NaN, null, "—")]
    public void A_flow_has_the_digits_that_its_uncertainty_supports(double? flow, double? uncertainty, string text) =>
        Assert.Equal(text, Spaced(Display.Flow(flow, uncertainty)));

    [Theory]
    [InlineData(1, "100 %")]
    [InlineData(0.99999, "99.9 %")]
    [InlineData(0, "0 %")]
    public void Only_the_whole_reads_as_a_hundred_percent(double share, string text) => Assert.Equal(text, Spaced(Display.Percent(share)));

    [Theory]
    [InlineData(59.6, "1 min")]
    [InlineData(1025.45, "17 min 5 s")]
    [InlineData(12_000, "3 h 20 min")]
    public void A_duration_has_its_two_largest_units(double seconds, string text) => Assert.Equal(text, Spaced(Display.Duration(seconds)));

    private static string Spaced(string text) => text.Replace('\u00A0', ' ');
}
