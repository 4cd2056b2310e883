using CsCheck;
using TransientFlow.Analysis.Samples;
using TransientFlow.Storage.Samples.Blocks;

namespace TransientFlow.Storage.Tests.Samples;

public sealed class BlockCodecTests
{
    [Fact]
    public void Any_series_comes_back_bit_for_bit()
    {
        Gen<double>[] kinds =
        [
            Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite),
            Gen.Int[-2_000_000, 2_000_000].Select(hundredths => hundredths / 100.0),
            Gen.Float[0, 5000].Select(single => (double)single),
            Gen.OneOf([.. new[] { 0, -0.0, 1, double.NaN, double.Epsilon, double.MinValue, 9.3e18 }.Select(Gen.Const)]),
        ];
        var values = Gen.OneOf([.. kinds.Append(Gen.OneOf(kinds)).Select(kind => kind.Array[0, BlockCodec.Capacity])]);
        var series = Gen.Select(values, Gen.Long[-9_000_000_000_000, 0], Gen.Long[1, 90_000_000_000].Array[BlockCodec.Capacity]);
        var random = PCG.Parse("0000000000aa");

        for (var i = 0; i < 2000; i++)
        {
            var (given, time, steps) = series.Generate(random, null, out _);
            var times = steps[..given.Length].Select(step => time += step).ToArray();

            var back = Decode(BlockCodec.Encode(new Series(times, given)));

            Assert.Equal(times, back.TimesMs.ToArray());
            Assert.Equal(given.Select(BitConverter.DoubleToInt64Bits), back.Values.ToArray().Select(BitConverter.DoubleToInt64Bits));
        }
    }

    [Fact]
    public void Version_1_stays_readable()
    {
        var back = Decode(Convert.FromHexString("010380D8E7EAD732E8070703803E00010005029AF30607008025"));

        Assert.Equal([1_741_564_800_000, 1_741_564_801_000, 1_741_564_803_000], back.TimesMs.ToArray());
        Assert.Equal([1130.5, double.NaN, 1131.25], back.Values.ToArray());
    }

    [Fact]
    public void A_later_version_is_refused() => Assert.Throws<InvalidDataException>(() => Decode([2, 0]));

    private static Series Decode(byte[] block)
    {
        var samples = new SeriesBuilder();
        BlockCodec.Decode(block, samples);
        return samples.View();
    }
}
