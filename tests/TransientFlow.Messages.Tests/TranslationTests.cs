namespace TransientFlow.Messages.Tests;

public sealed class TranslationTests
{
    /// <summary>The command line speaks English alone.</summary>
    public static TheoryData<string> Catalogues { get; } = [.. Language.English.Catalogues().Where(name => name != "Command")];

    [Theory]
    [MemberData(nameof(Catalogues))]
    public void Every_text_has_a_Ukrainian_one_with_the_same_arguments(string catalogue)
    {
        var (english, ukrainian) = (Language.English.TextsOf(catalogue), Language.Ukrainian.TextsOf(catalogue));

        Assert.Empty(english.Keys.Except(ukrainian.Keys));
        Assert.Empty(ukrainian.Keys.Except(english.Keys));
        Assert.All(english, text => Assert.Equal(Written(text.Value), Written(ukrainian[text.Key])));
        Assert.All(ukrainian.Values.SelectMany(Template.Parts).Where(IsPlural), part => Assert.Equal(3, part.Text.Split('|').Length));

        // A plural's argument only picks a word, and a language may need that where another does not.
        static IEnumerable<string> Written(string template) =>
            Template.Parts(template).Where(part => part.Name is not null && !IsPlural(part)).Select(part => part.Name).Distinct().Order();
    }

    [Theory]
    [InlineData(0, "0 приміток")]
    [InlineData(1, "1 примітка")]
    [InlineData(4, "4 примітки")]
    [InlineData(11, "11 приміток")]
    [InlineData(21, "21 примітка")]
    [InlineData(112, "112 приміток")]
    public void Ukrainian_has_three_plural_forms(int count, string expected) =>
        Assert.Equal(expected, CountText.Notes(count).In(new Audience(Language.Ukrainian)));

    [Fact]
    public void A_sentence_that_was_stored_in_English_is_shown_in_the_language_of_its_reader()
    {
        var message = LineText.OnlyOneOf("tag", "km");
        using var ukrainian = Language.Ukrainian.Use();

        Assert.Equal("Укажіть лише одне: tag або km.", StoredWords.Reworded(message.English));
        Assert.Equal("Words of a user", StoredWords.Reworded("Words of a user"));
    }

    private static bool IsPlural((string Name, string Text) part) => part.Name is not null && part.Text?.Contains('|') == true;
}
