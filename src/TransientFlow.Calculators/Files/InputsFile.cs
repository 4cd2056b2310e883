using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using TransientFlow.Import.Text;

namespace TransientFlow.Calculators.Files;

/// <summary>Inputs saved as the user wrote them, tables included, so that the file stands alone.</summary>
public static class InputsFile
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static byte[] Write(Calculator calculator, Entries entries)
    {
        var inputs = new JsonObject();
        foreach (var input in calculator.Inputs.Where(input => entries.Given(input) is not null))
        {
            inputs[input.Key] = entries[input].ToText();
        }

        var file = new JsonObject { ["version"] = Version, ["calculator"] = calculator.Name, ["inputs"] = inputs };
        return [.. JsonSerializer.SerializeToUtf8Bytes(file, Readable), (byte)'\n'];
    }

    /// <param name="source">The file's name, for messages.</param>
    public static Entries Read(Calculator calculator, Stream stream, string source)
    {
        try
        {
            using var file = JsonDocument.Parse(stream, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            var root = file.RootElement;
            if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("version", out var version)
                || !root.TryGetProperty("calculator", out var name) || !root.TryGetProperty("inputs", out var inputs))
            {
                throw new InputException("it is not a file of saved inputs, which has 'version', 'calculator' and 'inputs'.");
            }

            return version.GetRawText() != $"{Version}"
                ? throw new InputException(
                    $"it has version {Spelling.Quote(version.GetRawText())}, and this release reads {Version}. Upgrade TransientFlow.")
                : name.ToString() != calculator.Name
                    ? throw new InputException($"it holds the inputs of {Spelling.Quote(name.ToString())}. Load it there.")
                    : InputsJson.Read(calculator, inputs);
        }
        catch (JsonException fault)
        {
            throw new InputException($"{source}, line {fault.LineNumber + 1}: this is not JSON. Name a file of saved inputs.", fault);
        }
        catch (Exception fault) when (fault is InputException or InvalidOperationException)
        {
            throw new InputException($"{source}: {fault.Message}", fault);
        }
    }
}
