namespace TransientFlow.Import.Tests.Sources;

public class ParquetTests
{
    private static readonly DateTime Start = new(2025, 3, 14, 6, 30, 0, DateTimeKind.Utc);

    [Theory]
    [InlineData(true, "06:30:00 06:30:01 06:30:03")]
    [InlineData(false, "04:30:00 04:30:01 04:30:03")]
    public void Times_are_local_unless_the_file_says_UTC(bool isUtc, string clocks)
    {
        var reading = Imported.Of([Imported.Source(Packing.Parquet(Start, 1, isUtc, ("PS1", [1.234, 1130.5, null, 7])))]);

        Assert.Equal(clocks, reading.Clocks);
        Assert.Equal([1.234, 1130.5, 7], reading.Values);
        Assert.Equal("Parquet", reading.Files[0].Container);
    }

    [Fact]
    public void A_file_that_was_cut_off_is_refused()
    {
        var bytes = Packing.Parquet(Start, 1, isUtc: true, ("PS1", [1, 2]));
        Assert.Contains("damaged", Imported.Refusal(() => Imported.Of([Imported.Source(bytes[..^20])])));
    }
}
