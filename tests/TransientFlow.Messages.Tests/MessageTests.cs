namespace TransientFlow.Messages.Tests;

public sealed class MessageTests
{
    [Theory]
    [InlineData(0, "0 switches")]
    [InlineData(1, "1 switch")]
    [InlineData(21, "21 switches")]
    public void A_count_picks_its_plural_form(int count, string expected) => Assert.Equal(expected, CountText.Switches(count));

    [Fact]
    public void An_argument_is_never_read_as_a_template() =>
        Assert.Equal("{reason} {0}: 2 notes", InputText.At("{reason} {0}", CountText.Notes(2)));

    [Theory]
    [InlineData("One. {left} Two.", "One. Two.")]
    [InlineData("{left} Two.", "Two.")]
    [InlineData("One. {left}", "One.")]
    [InlineData("{{left}", "{left}")]
    public void A_null_argument_leaves_no_gap(string template, string expected) =>
        Assert.Equal(expected, Template.Fill(template, [("left", null)], (value, _) => $"{value}"));

    [Fact]
    public void A_stored_message_keeps_its_code_and_arguments()
    {
        var message = InputText.At("line 3", InputText.FromTo(0.123456789, 2));

        var read = MessageJson.Read(MessageJson.Write(message));

        Assert.Equal("line 3: from 0.123457 to 2", read);
        Assert.Equal("Input.At(line 3,Input.FromTo(0.123456789,2))", read.In(new Audience(Language.Codes)));
    }

    [Theory]
    [InlineData("""  "A sentence of an earlier release."  """)]
    [InlineData("""{ "code": "Event.Dropped", "arguments": {}, "text": "A sentence of an earlier release." }""")]
    public void A_stored_sentence_shows_without_a_known_code(string stored) =>
        Assert.Equal("A sentence of an earlier release.", MessageJson.Read(stored));

    [Fact]
    public async Task A_language_holds_only_for_its_own_flow_of_work()
    {
        var message = CountText.Notes(2);
        var inside = await Task.Run(() =>
        {
            _ = Language.Codes.Use();
            return message.ToString();
        });

        Assert.Equal("Count.Notes(2)", inside);
        Assert.Equal("2 notes", message);
    }
}
