using static TransientFlow.Calculators.Tests.Calc;

namespace TransientFlow.Calculators.Tests.Inputs;

public class TableTests
{
    [Theory]
    [InlineData("distance [km],elevation [m]\n0,0\n1.5,-30")]
    [InlineData("Elevation (m)\tDistance (km)\n0\t0\n-30\t1,5")]
    [InlineData("Расстояние, км;Отметка, м\n0;0\n1,5;-30")]
    [InlineData("distance_km,elevation_m\n0,0\n1.5,-30")]
    [InlineData("distance,elevation\n0m,0m\n1.5km,-30m")]
    [InlineData("length [m],elevation [m]\n,0\n1500,-30")]
    public void A_route_may_be_written_in_many_ways(string table)
    {
        var calculation = Run("line-inventory", $"route={table}");
        Assert.Equal([1500.0, -30.0], [calculation.Column("to").Single(), calculation.Column("rise").Single()]);
        Assert.Empty(calculation.Warnings);
    }

    [Theory]
    [InlineData("0\t0\n1500\t-30", "has no headings")]
    [InlineData("distance,elevation\n0,0\n1500,-30", "'distance' states no unit, so it is taken in m")]
    [InlineData("distance [m],elevation [m],remark\n0,0,pad\n1500,-30,", "'remark' is left out")]
    public void What_was_assumed_is_told(string table, string warning) =>
        Assert.Contains(Run("line-inventory", $"route={table}").Warnings, text => text.Contains(warning));

    [Theory]
    [InlineData("distance [m],elevation [m]\n0,0\n1500,low", "row 3, column 'elevation': 'low' is not a number")]
    [InlineData("distance [m],elevation [m]\n0,0\n1500,", "row 3, column 'elevation': the cell is empty")]
    [InlineData("distance [m],elevation [m]\n0,0\n1500,5,-30", "row 3 has more cells")]
    [InlineData("distance [kg],elevation [m]\n0,0\n1500,5", "'kg' is not a unit of length")]
    [InlineData("distance [m],depth [m]\n0,0", "needs a column 'elevation'")]
    [InlineData("distance [m],elevation [m]", "from 1 to")]
    public void A_fault_is_named_by_row_and_column(string table, string expected) =>
        Assert.Contains(expected, Refusal("line-inventory", $"route={table}"));
}
