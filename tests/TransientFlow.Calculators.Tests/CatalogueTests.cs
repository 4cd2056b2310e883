using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using TransientFlow.Calculators.Files;
using TransientFlow.Calculators.Inputs;

namespace TransientFlow.Calculators.Tests;

/// <summary>What holds for every calculator, including any that is added.</summary>
public partial class CatalogueTests
{
    private static readonly double[] Extremes = [0, -1, 1e-14, 1e-6, 0.01, 1, 50, 300, 1000, 1e5, 1e8, 9e11];

    private static readonly string[] Junk = ["NaN", "-Infinity", "1e999", "-", ",", "1..2", "5 %%", "\"", "a,b\n1", "\0"];

    public static TheoryData<string> Names => [.. Catalogue.All.Select(calculator => calculator.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_example_shows_its_working_and_is_within_every_range(string name)
    {
        var calculation = Calc.Run(name);
        Assert.Contains(calculation.Results, result => result.Value is double);
        Assert.NotEmpty(calculation.Working);
        Assert.All(calculation.Warnings, warning => Assert.Contains("estimated", warning));
        Assert.Distinct(calculation.Calculator.Inputs.Select(input => input.Key));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Saved_inputs_give_the_same_answer(string name)
    {
        var calculator = Catalogue.Find(name);
        var loaded = InputsFile.Read(calculator, new MemoryStream(InputsFile.Write(calculator, calculator.Example())), "saved.json");
        Assert.Equal(calculator.RunExample().Results, calculator.Run(loaded, input => input.Name).Results);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Wild_input_is_refused_or_gives_the_same_results_all_finite(string name)
    {
        var calculator = Catalogue.Find(name);
        var keys = calculator.RunExample().Results.Select(result => result.Caption.Key).ToList();
        string[] changes = [.. calculator.Inputs.SelectMany(Values, (input, value) => $"{input.Name}={value}")];
        Assert.All(changes, change => Check([change]));
        Gen.Int[0, changes.Length - 1].Select(i => changes[i]).Array[2, 3].ForAll(Check, count: 60);

        // Every number of the example at once, each up to a thousand times larger or smaller.
        var example = calculator.Example();
        Gen.Int[-300, 300].Array[200].ForAll(count: 60, assert: powers =>
        {
            var next = 0;
            Check([.. example.Select(entry => $"{entry.Key.Name}={Figures().Replace(entry.Value.Text, Scaled)}")]);

            string Scaled(Match number) => FormattableString.Invariant(
                $"{double.Parse(number.Value, CultureInfo.InvariantCulture) * Math.Pow(10, Math.Pow(powers[next++] / 100.0, 3) / 9)}");
        });

        void Check(string[] some)
        {
            try
            {
                var calculation = Calc.Run(name, some);
                Assert.Equal(keys, calculation.Results.Select(result => result.Caption.Key));
                Assert.All(calculation.Results, result => Assert.True(result.Value is not null || result.Note is not null));
                Assert.DoesNotMatch(@"NaN|Infinity|\\u221E", CalculationJson.Of(calculation).ToJsonString());
                Assert.NotEqual(0, some.Length == 1 ? calculation.Chart?.Invoke().Series.Count : null);
            }
            catch (RefusalException refusal)
            {
                Assert.Contains($"--{refusal.Inputs[0].Name}", refusal.Message);
                Assert.DoesNotMatch("NaN|Infinity|∞", refusal.Message);
            }
            catch (InputException refusal) when (some.Length > 1)
            {
                // No one input is to blame, so the message names the quantity that has no meaning.
                Assert.DoesNotMatch("NaN|Infinity|∞", refusal.Message);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Junk_is_refused_by_the_name_of_its_input(string name) => Assert.All(
        Catalogue.Find(name).Inputs.SelectMany(_ => Junk, (input, text) => (input.Name, text)),
        junk => Assert.Contains($"--{junk.Name}", Calc.Refusal(name, $"{junk.Name}={junk.text}")));

    [GeneratedRegex(@"(?<=^|[,\n-])[0-9]+(\.[0-9]+)?(e-?[0-9]+)?")]
    private static partial Regex Figures();

    private static IEnumerable<string> Values(Parameter input) => input switch
    {
        NumberInput number => Extremes.Select(number.InSi).Append(""),
        ChoiceInput choice => choice.Words,
        TableInput { Example: var text } => Extremes.Select(value => $"{text[..text.LastIndexOf(',')]},{value}"),
        _ => [],
    };
}
