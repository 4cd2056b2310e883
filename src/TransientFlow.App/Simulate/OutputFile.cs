namespace TransientFlow.App.Simulate;

internal static class OutputFile
{
    public static FileStream Create(string path, string option)
    {
        try
        {
            return File.Create(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{option}: '{path}' cannot be written. Name a file in a folder that exists. {exception.Message}", exception);
        }
    }
}
