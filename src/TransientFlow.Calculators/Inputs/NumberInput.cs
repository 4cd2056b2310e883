using TransientFlow.Import.Text;
using TransientFlow.Messages;

namespace TransientFlow.Calculators.Inputs;

/// <summary>A quantity. Where it may be of several dimensions, as a viscosity may, the unit tells which.</summary>
public sealed class NumberInput(string name, Message label, params Dimension[] dimensions) : Parameter(name, label)
{
    public NumberInput(string name, string label, params Dimension[] dimensions)
        : this(name, Message.Verbatim(label), dimensions)
    {
    }

    /// <summary>The first is that of a number in JSON.</summary>
    public IReadOnlyList<Dimension> Dimensions => dimensions;

    public IEnumerable<Unit> Units => dimensions.SelectMany(dimension => dimension.Units);

    /// <summary>Words that stand for SI values.</summary>
    public IReadOnlyDictionary<string, double> Presets { get; init; } = new Dictionary<string, double>();

    internal Limit Limit { get; init; } = Limit.Positive;

    /// <summary>Other headings that it may have as a column, parted by '|'.</summary>
    internal string Aliases { get; init; } = "";

    public Unit? FindUnit(string symbol) => Find(symbol)?.Unit;

    /// <summary>Adds a unit, from a heading or a list, to a number or a pipe size that has none of its own.</summary>
    public static string WithUnit(string text, string unit) =>
        QuantityText.IsBare(TradeForms.PipeSize(text)?.Wall ?? text) ? $"{text.Trim()} {unit}".TrimEnd() : text;

    /// <summary>The text of a number that is in SI.</summary>
    internal string InSi(double value) =>
        FormattableString.Invariant($"{value:R} {(dimensions[0].Si == "1" ? "" : dimensions[0].Si)}").TrimEnd();

    internal override object Read(Entry entry, Action<Message> warn)
    {
        // One who means 27.12 seldom writes 27.120. In a table, the other numbers settle that.
        if (QuantityText.Parse(entry.Text) is { DoubtfulMark: '.', Figures: [.., '0'] } written)
        {
            warn(CalculatorText.ReadWithPoint(written.Figures, written.Number));
        }

        return Read(entry.Text, warn);
    }

    internal Quantity Read(string text, Action<Message> warn)
    {
        if (Presets.TryGetValue(text.Trim().ToLowerInvariant(), out var preset))
        {
            return new Quantity(preset, dimensions[0], dimensions[0].Customary);
        }

        if (dimensions[0] == Dimension.Bore && TradeForms.PipeSize(text) is var (outer, wall))
        {
            return BoreOf(Read(outer, warn), Read(wall, warn));
        }

        var written = QuantityText.Parse(text) ?? throw new InputException(
            CalculatorText.NotANumber(
                Spelling.Quote(text), dimensions[0].Customary.Ascii,
                Presets.Count > 0 ? CalculatorText.OrPreset(string.Join(", ", Presets.Keys)) : "."));
        var quantity = QuantityOf(written);
        if (Limit.Fault(quantity) is { } fault)
        {
            var percent = quantity.Dimension == Dimension.Share && written.Unit == "" && written.Number > 1;
            throw new InputException(CalculatorText.OutOfLimit(fault, percent ? CalculatorText.ForPercent(written.Figures) : null));
        }

        if (written.IsAmbiguous)
        {
            warn(CalculatorText.ReadWithComma(written.Figures, written.Number));
        }

        if (quantity.Dimension == Dimension.MassFlow && written.Unit.Contains("год", StringComparison.OrdinalIgnoreCase))
        {
            warn(CalculatorText.HourOrYear);
        }

        return quantity;
    }

    private static Quantity BoreOf(Quantity outer, Quantity wall) => outer.Value > 2 * wall.Value
        ? outer with { Value = outer.Value - (2 * wall.Value), Wall = wall.Value }
        : throw new InputException(CalculatorText.NoBore(wall, outer));

    private Quantity QuantityOf(QuantityText written) => Find(written.Unit) is var (dimension, unit)
        ? new Quantity(unit.ToSi(written.Number), dimension, unit)
        : (dimensions.Contains(Dimension.Density) ? TradeForms.Density(written) : null) ?? throw new InputException(UnknownUnit(written));

    private (Dimension Dimension, Unit Unit)? Find(string symbol)
    {
        var listed = dimensions.Select(dimension => (dimension, unit: dimension.Find(symbol)));
        var rare = dimensions.Where(_ => symbol != "").Select(dimension => (dimension, unit: dimension.FindRare(symbol)));
        return listed.Concat(rare).FirstOrDefault(found => found.unit is not null) is (var dimension, { } unit) ? (dimension, unit) : null;
    }

    private string UnknownUnit(QuantityText written)
    {
        var symbols = dimensions[0] == Dimension.Pressure
            ? CalculatorText.AbsoluteUnlessGauge(Symbols(Dimension.PressureDifference.Units))
            : Symbols(Units);
        var usual = dimensions[0].Customary.Ascii.Replace(" abs", "");
        return written.Unit switch
        {
            "" when dimensions[0] == Dimension.Density && written.Number is > 0.5 and < 1.5 =>
                CalculatorText.NeedsDensityUnit(written.Figures),
            "" => CalculatorText.NeedsUnit(written.Figures, usual, symbols),
            _ when dimensions[0] == Dimension.Number => CalculatorText.PlainNumber(Spelling.Quote(written.Unit)),
            _ when dimensions.Contains(Dimension.PressureDifference) && Dimension.Pressure.Find(written.Unit) is not null =>
                CalculatorText.DifferenceIsNotGauge(symbols),
            _ => CalculatorText.NotAUnitOf(
                Spelling.Quote(written.Unit), string.Join($" {WordText.Or} ", dimensions.Select(d => Language.Current.Name(d.Name))),
                symbols),
        };

        static string Symbols(IEnumerable<Unit> units) => string.Join(", ", units.Select(unit => unit.Ascii).Where(symbol => symbol != ""));
    }
}
