using TransientFlow.Import.Text;

namespace TransientFlow.Calculators.Inputs;

/// <summary>One of a few words. The first is the default.</summary>
public sealed class ChoiceInput(string name, string label, IReadOnlyList<string> words) : Parameter(name, label)
{
    public IReadOnlyList<string> Words => words;

    internal override object Read(Entry entry, Action<string> warn) =>
        words.FirstOrDefault(word => Letters(word) == Letters(entry.Text)) ?? throw new InputException(
            $"there is no {Spelling.Quote(entry.Text)}. "
            + (Spelling.Nearest(entry.Text, words) is { } near ? $"Did you mean '{near}'?" : $"Use one of {string.Join(", ", words)}."));
}
