using TransientFlow.Messages;

namespace TransientFlow.App.Shared;

/// <summary>Who stored something.</summary>
internal static class Authors
{
    /// <summary>Stands for a user where nobody has signed in.</summary>
    public const string CommandLine = "command line";

    public static string InWords(string author) => author == CommandLine ? Language.Current.Name(author) : author;
}
