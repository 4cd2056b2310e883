using TransientFlow.Messages;
using TransientFlow.Reports.Charts;

namespace TransientFlow.Calculators.Results;

// This half takes the results, the working and the warnings, and lets no number through that is not finite.
internal sealed partial class Worksheet
{
    private readonly List<Figure> results = [];
    private readonly List<Figure> working = [];
    private readonly List<Message> warnings = [];
    private ResultTable? table;

    public Func<XyChart>? Chart { get; set; }

    /// <param name="missing">The reason, if the value is null.</param>
    public void Result(string key, string label, double? value, Dimension dimension, string? missing = null) =>
        results.Add(new Figure(Caption(key, label, dimension), Finite(value, label), value is null ? missing : null));

    public void Result(string key, string label, string words) => results.Add(new Figure(new Caption(key, label), words));

    public void Result(string key, string label, bool truth) => results.Add(new Figure(new Caption(key, label), truth));

    /// <summary>An intermediate value, if there is one.</summary>
    public void Step(string label, double? value, Dimension? dimension = null)
    {
        if (value is not null)
        {
            working.Add(new Figure(Caption("", label, dimension ?? Dimension.Number), Finite(value, label)));
        }
    }

    public void Step(string label, string words) => working.Add(new Figure(new Caption("", label), words));

    public void Table<T>(string title, IEnumerable<T> rows, IReadOnlyList<Field<T>> fields, bool isAnswer = false) =>
        table = new ResultTable(
            title,
            [.. fields.Select(field => Caption(field.Key, field.Label, field.Dimension))],
            [.. rows.Select(row => fields.Select(field => Finite(field.ValueOf(row), field.Label)).ToArray())],
            isAnswer);

    public void Warn(Message warning) => warnings.Add(warning);

    /// <summary>Warns if an input is outside the range of a correlation.</summary>
    public void Expect(NumberInput input, ValidRange range, string correlation) =>
        Expect(Name(input), this[input], Quantity(input).Unit, range, correlation);

    public void Expect(string what, double value, Dimension dimension, ValidRange range, string correlation) =>
        Expect(what, value, UnitOf(dimension), range, correlation);

    /// <summary>The unit of the first input of this dimension, so that one who writes psi reads psi.</summary>
    public Unit UnitOf(Dimension dimension) => calculator.Inputs
        .Where(Has)
        .Select(input => values[input])
        .OfType<Quantity>()
        .Where(quantity => quantity.Dimension == dimension && quantity.Unit.Symbol != "")
        .Select(quantity => quantity.Unit)
        .FirstOrDefault(dimension.Customary);

    public string Show(double value, Dimension dimension) => UnitOf(dimension).Show(value);

    public Calculation Finish()
    {
        foreach (var idle in given.Except(used).Where(input => !IsDefault(input)))
        {
            Warn(CalculatorText.NotUsed(Name(idle)));
        }

        List<Figure> inputs = [.. calculator.Inputs.Where(used.Contains).Select(Echo)];
        return new Calculation(calculator, inputs, results, working, warnings.Distinct().AsSentences(), table, Chart);

        bool IsDefault(Parameter input) => input.Default is { } text && values[input].Equals(input.Read(new Entry(text), Warn));
    }

    private static object? Finite(object? value, string label) => value is double number && !double.IsFinite(number)
        ? throw new InputException(CalculatorText.NotFinite(label))
        : value;

    private void Expect(string what, double value, Unit unit, ValidRange range, string correlation)
    {
        if (!range.Contains(value))
        {
            var span = double.IsFinite(range.Max)
                ? LabelText.FromTo(unit.Digits(range.Min), unit.Show(range.Max))
                : CalculatorText.AndAbove(unit.Show(range.Min));
            Warn(CalculatorText.OutsideRange(what, unit.Show(value), Language.Current.Name(correlation), span));
        }
    }

    private Caption Caption(string key, string label, Dimension? dimension) =>
        new(key, label, dimension, dimension is null ? null : UnitOf(dimension));

    // A bare number is echoed with a unit, which shows that a water cut of 0.5 was taken as 50 %.
    private Figure Echo(Parameter input)
    {
        var note = Has(input) ? null : WordText.Default;
        return values[input] is Quantity(var value, var dimension, var unit)
            ? new Figure(new Caption(input.Key, input.Label, dimension, unit.Symbol == "" ? dimension.Customary : unit), value, note)
            : new Figure(new Caption(input.Key, input.Label), values[input].ToString(), note);
    }
}
