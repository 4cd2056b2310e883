using System.Text;
using System.Text.Json;
using TransientFlow.Calculators.Files;
using TransientFlow.Import;
using static TransientFlow.Calculators.Tests.Calc;

namespace TransientFlow.Calculators.Tests.Files;

public class FileTests
{
    private static readonly Calculator Water = Catalogue.Find("water-properties");

    [Fact]
    public void A_file_of_version_1_loads()
    {
        var entries = Load("""
            { "version": 1, "calculator": "water-properties", "inputs": { "salinity": "156 g/L", "temperature": 308.15 } }
            """);
        Near(1116.52, Water.Run(entries, input => input.Key).Number("density"), 1e-5);
    }

    [Theory]
    [InlineData("salinity,156", "saved.json, line 1: this is not JSON")]
    [InlineData("[]", "not a file of saved inputs")]
    [InlineData("""{ "version": 2, "calculator": "water-properties", "inputs": {} }""", "Upgrade")]
    [InlineData("""{ "version": 1, "calculator": "gas-flow", "inputs": {} }""", "inputs of 'gas-flow'")]
    [InlineData("""{ "version": 1, "calculator": "water-properties", "inputs": { "salinty": 1 } }""", "Did you mean 'salinity'?")]
    public void Another_file_is_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load(text)).Message);

    [Theory]
    [InlineData("""[{ "content": 0.2004, "ion": "Ca" }, { "ion": "Cl", "content": "354.5 mg/L" }]""")]
    [InlineData("""[["ion", "content [mg/L]"], ["Ca", 200.4], ["Cl", 354.5]]""")]
    [InlineData(""" "ion,content [meq/L]\nCa,10\nCl,10" """)]
    public void A_table_in_JSON_is_objects_rows_or_text(string table)
    {
        var calculator = Catalogue.Find("water-analysis");
        var entries = InputsJson.Read(calculator, JsonElement.Parse($$"""{ "ions": {{table}} }"""));
        Near(10, calculator.Run(entries, input => input.Key).Number("totalHardness"));
    }

    [Fact]
    public void A_batch_goes_on_after_a_refused_case_and_keeps_one_unit_in_a_column()
    {
        var cases = TextTable.Parse("case;inlet-pressure [bar];Distance, km\n=cold;50;10\nwrong;1;10\nsame;5MPa;", "cases.csv");
        var batch = Batch.Run(Catalogue.Find("gas-profile"), cases, Example("gas-profile"), null, TestContext.Current.CancellationToken);
        using var csv = new StringWriter();
        CalculationSheets.WriteCsv(csv, batch);
        var lines = csv.ToString().Split('\n');
        Assert.Equal(
            "case,input inlet-pressure [bar],\"input Distance, km\",pressure [bar abs],meanPressure [bar abs],warnings,error", lines[0]);
        Assert.StartsWith("'=cold,50,10,47.43", lines[1]);
        Assert.StartsWith("wrong,1,10,,,,\"outlet-pressure: it must be at most", lines[2]);
        Assert.StartsWith("same,5MPa,,41.84", lines[3]);
        using var workbook = new ClosedXML.Excel.XLWorkbook(new MemoryStream(CalculationSheets.Workbook(batch)));
        Assert.Contains(workbook.Worksheet("Shared inputs").Rows(), row => row.Cell(1).GetText() == "Length" && !row.Cell(2).IsEmpty());
    }

    [Fact]
    public void A_batch_may_have_a_title_a_row_of_units_and_remarks()
    {
        var cases = TextTable.Parse("Well waters\t\t\nCase\tSalinity\tRemarks\n-\tmg/L\t\nA\t156,000\tsour\nB\t0.5\t", "cases.tsv");
        var batch = Batch.Run(Water, cases, [], null, TestContext.Current.CancellationToken);
        Assert.Equal(["A", "B"], batch.Cases.Select(one => one.Name));
        Near(1117.59, batch.Cases[0].Calculation.Number("density"), 1e-5);
    }

    [Fact]
    public void A_batch_with_an_unknown_column_is_refused() => Assert.Contains(
        "cases.csv, column 2: water-properties has no input 'temp [C]'",
        Assert.Throws<InputException>(() => Batch.Run(
            Water, TextTable.Parse("salinity [g/L],temp [C]\n1,2", "cases.csv"), [], null, TestContext.Current.CancellationToken)).Message);

    private static Calculators.Inputs.Entries Load(string text) =>
        InputsFile.Read(Water, new MemoryStream(Encoding.UTF8.GetBytes(text)), "saved.json");
}
