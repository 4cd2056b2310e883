using TransientFlow.Import.Text;

namespace TransientFlow.App.Shared.Parsing;

/// <summary>Reads what files call a line's channels, from pairs such as PS1=FT-101.</summary>
internal static class SeriesText
{
    public static Dictionary<string, string> Parse(IEnumerable<string>? pairs)
    {
        var names = new Dictionary<string, string>();
        foreach (var pair in pairs ?? [])
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [[_, ..] key, [_, ..] name])
            {
                throw new InputException(ViewText.NotASeriesPair(Spelling.Quote(pair)));
            }

            names[key] = name;
        }

        return names;
    }
}
