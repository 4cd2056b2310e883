using TransientFlow.Calculators.Inputs;

namespace TransientFlow.Calculators.Tests.Inputs;

public sealed class ChosenUnitTests
{
    [Theory]
    [InlineData("702", "702 mm")]
    [InlineData("720x9", "720x9 mm")]
    [InlineData("28x0.375in", "28x0.375in")]
    public void A_unit_from_a_list_goes_to_a_number_or_a_pipe_size_that_has_none(string typed, string expected) =>
        Assert.Equal(expected, NumberInput.WithUnit(typed, "mm"));
}
