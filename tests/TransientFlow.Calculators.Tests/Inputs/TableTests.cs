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
    [InlineData("length [m],elevation [m]\n1500,0\n,-30")]
    [InlineData("length [km],start elevation [m],end elevation [m]\n1.5,0,-30")]
    [InlineData("distance [m],elevation [m]\n0,0\n1500,-30\n1500,-30")]
    [InlineData("Pad 7 to the separator,,\n,Distance,Elevation\n,km,m\n,0,0\n,1.5,-30")]
    [InlineData("№;Расстояние, км;Отметка, м\n1;0,000;0\n2;1,500;-30")]
    [InlineData("distance [m];elevation [m]\n0;0\n1.500,0;-30")]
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
    [InlineData("length [m],elevation [m]\n,0\n1500,-30\nTotal,", "row 4 is a total")]
    [InlineData("distance [km]\televation [m]\n0\t0\n1,500\t-30", "1,500 is read as 1.5")]
    public void What_was_assumed_is_told(string table, string warning) =>
        Assert.Contains(Run("line-inventory", $"route={table}").Warnings, text => text.Contains(warning));

    [Theory]
    [InlineData("distance [m],elevation [m]\n0,0\n1500,low", "row 3, column 'elevation': 'low' is not a number")]
    [InlineData("distance [m],elevation [m]\n0,0\n1500,", "row 3, column 'elevation': the cell is empty")]
    [InlineData("distance [m],elevation [m]\n0,0\n1500,5,-30", "row 3 has more cells")]
    [InlineData("distance [kg],elevation [m]\n0,0\n1500,5", "'kg' is not a unit of length")]
    [InlineData("distance [m],depth [m]\n0,0", "needs a column 'elevation'")]
    [InlineData("distance [m],elevation [m]", "from 1 to")]
    [InlineData("distance [m]\televation [m]\n0\t0\n500\t1\n1,500\t2", "row 4: 1,500 may be 1500 or 1.500")]
    [InlineData("length [m],elevation [m]\n100,0\n200,5", "the elevation of one end is missing")]
    [InlineData("length [m],z1 [m],z2 [m]\n100,0,5\n200,6,7", "row 3 must start at the elevation where")]
    public void A_fault_is_named_by_row_and_column(string table, string expected) =>
        Assert.Contains(expected, Refusal("line-inventory", $"route={table}"));

    [Fact]
    public void Other_numbers_show_that_a_comma_groups_thousands()
    {
        var calculation = Run("water-analysis", "ions=ion\tcontent [mg/L]\nNa\t23,000\nCl\t35,450\nSO4\t0.5");
        Near(58.4505, calculation.Number("salinity"));
        Assert.Contains("23,000 is read as 23000", Assert.Single(calculation.Warnings));
    }

    [Theory]
    [InlineData("component,mass [t]\na,1\nb,3\nTotal,4")]
    [InlineData("mass [t],component\n1,a\n3,b")]
    [InlineData("№;Нефть;Масса, т\n1;a;1\n2;b;3\n;Итого:;4")]
    public void Names_are_found_in_any_column_and_a_total_is_no_component(string table)
    {
        var calculation = Run("fractions", $"components={table}");
        Assert.Equal(["a", "b"], calculation.Column("component"));
        Assert.Equal([0.25, 0.75], calculation.Column("massFraction"));
    }

    [Theory]
    [InlineData("component;mol %\na;25\nb;75")]
    [InlineData("Компонент;Мольна частка, %\na;25\nb;75")]
    public void Fractions_may_be_headed_as_laboratories_do(string table) =>
        Assert.Equal([0.25, 0.75], Run("fractions", $"components={table}").Column("moleFraction"));

    [Fact]
    public void Oil_may_be_counted_in_tonnes_and_its_viscosity_be_kinematic()
    {
        Near(3000 / 86_400.0, Run("well-gas", "wells=well,oil-rate [t/d],gor [m3/t],C1\na,100,30,100").Number("standardFlow"));
        Near(Run("field-friction").Number("ratio"), Run("field-friction", "flow=9.44t/h").Number("ratio"));
        Near(
            Run("line-inventory", "liquid-viscosity=17.58mPa.s").Number("oilMass"),
            Run("line-inventory", "liquid-viscosity=20cSt").Number("oilMass"));
    }

    [Fact]
    public void A_component_may_begin_with_a_figure() => Assert.Equal(
        ["1-butene", "C1"], Run("gas-mixture", "streams=gas,volume [m3],1-butene,C1\na,5,20,80").Column("component"));
}
