using System.Globalization;
using System.Text.RegularExpressions;
using TransientFlow.Import.Text;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace TransientFlow.Import.Lines;

/// <summary>A YAML mapping with typed values, whose errors name the line and column.</summary>
internal sealed partial class YamlMap
{
    private readonly OrderedDictionary<string, (YamlNode Key, YamlNode Value)> entries = [];
    private readonly YamlNode node;
    private readonly string source;

    public YamlMap(YamlNode node, string source, string what)
    {
        (this.node, this.source) = (node, source);
        var mapping = node as YamlMappingNode ?? throw Error(node, $"Expected {what}, written as 'key: value' pairs.");
        AddAll(mapping);

        // A merge key lends the values of another mapping, which this one's own override.
        if (entries.Remove("<<", out var merge))
        {
            var lenders = merge.Value is YamlSequenceNode several ? several.Children : [merge.Value];
            foreach (var (key, value) in lenders.OfType<YamlMappingNode>().SelectMany(lender => lender.Children))
            {
                entries.TryAdd(NameOf(key), (key, value));
            }
        }
    }

    public IEnumerable<string> Keys => entries.Keys;

    public static bool IsNull(YamlNode node) =>
        node is YamlScalarNode { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" };

    public YamlMap Only(params string[] known)
    {
        if (Keys.FirstOrDefault(key => !known.Contains(key)) is { } unknown)
        {
            var remedy = Spelling.Nearest(unknown, known) is { } near
                ? $"Did you mean '{near}'?"
                : $"Known here: {string.Join(", ", known)}.";
            throw Error(entries[unknown].Key, $"Unknown key {Spelling.Quote(unknown)}. {remedy}");
        }

        return this;
    }

    public string? Text(string key) => Value(key) switch
    {
        null => null,
        YamlScalarNode scalar => string.IsNullOrWhiteSpace(scalar.Value) ? null : scalar.Value.Trim(),
        var other => throw Error(other, $"'{key}' takes a single value. Put it in quotes if it holds brackets."),
    };

    /// <summary>Converts a value, and adds its place to the conversion's refusal.</summary>
    public T? Convert<T>(string key, Func<string, T> convert) => Text(key) is { } text ? At(key, () => convert(text)) : default;

    public double? Number(string key, Func<double, string, double> guard) => Convert<double?>(key, text => guard(ParseNumber(text), key));

    public bool? Flag(string key) => Convert<bool?>(key, text => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => throw new InputException($"'{key}' must be true or false, but is {Spelling.Quote(text)}."),
    });

    public YamlMap? Map(string key) => Value(key) is { } value ? new YamlMap(value, source, $"the keys of '{key}'") : null;

    public IReadOnlyList<YamlMap>? List(string key, string item) => Value(key) switch
    {
        null => null,
        YamlSequenceNode list => [.. list.Children.Select(child => new YamlMap(child, source, item))],
        var other => throw Error(other, $"'{key}' must be a list, with a dash before each item."),
    };

    /// <summary>Runs a check, and blames its refusal on a key.</summary>
    public T At<T>(string key, Func<T> check)
    {
        try
        {
            return check();
        }
        catch (InputException exception)
        {
            throw Error(key, exception.Message);
        }
    }

    public InputException Missing(string key, string example) => Error(key, $"'{key}' is missing. Add it, as in '{key}: {example}'.");

    public InputException Error(string key, string problem) => Error(Value(key) ?? node, problem);

    private InputException Error(YamlNode at, string problem) => YamlText.Error(source, at.Start, problem);

    private YamlNode? Value(string key) => entries.TryGetValue(key, out var entry) && !IsNull(entry.Value) ? entry.Value : null;

    private string NameOf(YamlNode key) => (key as YamlScalarNode)?.Value ?? throw Error(key, "A key must be a plain word.");

    private void AddAll(YamlMappingNode mapping)
    {
        foreach (var (key, value) in mapping.Children)
        {
            // Within braces, YAML reads "km: 100,5" as a km of 100 and a key 5.
            if (IsNull(value) && NameOf(key) is [>= '0' and <= '9', ..] fraction && entries.Count > 0
                && entries.GetAt(entries.Count - 1).Value.Value is YamlScalarNode whole && whole.End.Index + 1 == key.Start.Index)
            {
                whole.Value += "," + fraction;
            }
            else if (!entries.TryAdd(NameOf(key), (key, value)))
            {
                throw Error(key, $"{Spelling.Quote(NameOf(key))} is given twice. Remove one.");
            }
        }
    }

    private static double ParseNumber(string text)
    {
        if (text == Inspecting.StarterLine.Blank)
        {
            throw new InputException($"Replace {text} with the real figure.");
        }

        if (ThousandsOrDecimals().IsMatch(text))
        {
            throw new InputException($"'{text}' can be read in two ways. Write {text.Replace(',', '.')} or {text.Replace(",", "")}.");
        }

        var plain = text.Replace(',', '.').Replace('−', '-').Replace("_", "").Replace(" ", "");
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new InputException($"{Spelling.Quote(text)} is not a number. Write it without a unit: the key names the unit.");
    }

    [GeneratedRegex("^-?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex ThousandsOrDecimals();
}
