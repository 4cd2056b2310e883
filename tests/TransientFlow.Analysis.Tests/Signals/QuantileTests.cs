using TransientFlow.Analysis.Signals;

namespace TransientFlow.Analysis.Tests.Signals;

public sealed class QuantileTests
{
    [Fact]
    public void A_quantile_is_the_value_that_sorting_would_put_at_its_rank()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            double[] values =
            [
                .. Enumerable.Range(0, random.Next(1, 250)).Select(_ => random.Next(200) == 0 ? double.NaN : random.Next(12)),
            ];
            var share = random.Next(11) / 10.0;

            Assert.Equal(values.Order().ElementAt((int)(share * (values.Length - 1))), Ranks.Quantile(values, share));
        }
    }
}
