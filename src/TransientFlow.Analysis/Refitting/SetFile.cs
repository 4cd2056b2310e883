using System.Text.Json;
using System.Text.Json.Nodes;
using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Refitting;

/// <summary>A set as JSON: the keys of its downstream model at the top level, and the rest beside them. The rest is optional.</summary>
public static class SetFile
{
    public const int MaxBytes = 4 << 20;

    private const int FormatVersion = 1;
    private const string FormatKey = "formatVersion";
    private const string DownstreamKey = "downstream";

    private static readonly JsonSerializerOptions Strict = new(AnalysisJson.Options)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
    };

    public static string Write(CoefficientSet set) => ToJson(set).ToJsonString(Strict) + "\n";

    public static JsonObject ToJson(CoefficientSet set)
    {
        var nested = JsonSerializer.SerializeToNode(set, Strict)!.AsObject();
        var keys = nested[DownstreamKey]!.AsObject().Concat(nested.Where(pair => pair.Key != DownstreamKey))
            .Select(pair => KeyValuePair.Create(pair.Key, pair.Value?.DeepClone()));
        return new JsonObject([new(FormatKey, FormatVersion), .. keys]);
    }

    /// <param name="sourceName">What errors call the text, such as its path.</param>
    public static CoefficientSet Parse(string json, string sourceName)
    {
        try
        {
            var file = JsonNode.Parse(json, documentOptions: new() { AllowDuplicateProperties = false }) as JsonObject
                ?? throw new JsonException("It does not hold a JSON object.");
            if (file[FormatKey].Deserialize<int?>(Strict) is > FormatVersion and var later)
            {
                throw new InputException(
                    $"It has format {later}, and this TransientFlow reads up to {FormatVersion}. Update TransientFlow.");
            }

            file[DownstreamKey] = JsonSerializer.SerializeToNode(Checked(file.Deserialize<FlowModel>(Strict)), Strict);
            return Checked(file.Deserialize<CoefficientSet>(Strict)!);
        }
        catch (JsonException exception)
        {
            var place = exception.Path is { Length: > 2 } path ? $" at '{path[2..]}'"
                : exception.LineNumber is { } row and > 0 ? $" at line {row + 1}"
                : "";
            throw new InputException(
                $"{sourceName} is not a coefficient set: a value is missing or malformed{place}. Use a file from refit or an export, " +
                "or JSON with flowBeforeM3h, flowAfterM3h, waveSpeedKmS, lengthKm, stagesS, k, a and b.",
                exception);
        }
        catch (InputException exception)
        {
            throw new InputException($"{sourceName}: {exception.Message}", exception);
        }
    }

    private static CoefficientSet Checked(CoefficientSet set)
    {
        Checked(set.Upstream);
        Coefficients?[] tables =
            [set.LoadDependence?.Downstream, set.LoadDependence?.Upstream, set.DownstreamUncertainty, set.UpstreamUncertainty];
        Array.ForEach(tables, Check);
        Guard.Positive(set.BandPercent, "bandPercent");
        Guard.NotNegative(set.Loads.ToM3h - set.Loads.FromM3h, "The width of 'loads'");
        Guard.Finite(set.At(set.Loads.ToM3h).Downstream!.MeanM3h, "The mean at the highest load");
        IEnumerable<object?> entries =
            [.. set.Files, .. set.LeftOutMeters, .. set.Warnings, .. set.Events, .. set.Events.SelectMany(e => e?.Meters ?? [])];
        return entries.Contains(null) ? throw new InputException("A list holds a null. Remove it.") : set;
    }

    private static FlowModel? Checked(FlowModel? model)
    {
        if (model is not null)
        {
            Check(Coefficients.Of(model));
            Guard.InRange(model.DurationS, 0, 86_400, "The length of the transient in seconds");
            Guard.InRange(model.MeanM3h, -1e9, 1e9, "The mean of the model");
        }

        return model;
    }

    private static void Check(Coefficients? table)
    {
        if (table is { A.Count: > 4 } or { B.Count: > 4 } ||
            table?.A.Concat(table.B).Append(table.K)
                .Any(row => row is not { Count: <= Coefficients.Powers } || !row.All(double.IsFinite)) == true)
        {
            throw new InputException("k takes up to 3 finite numbers, and a and b up to 4 rows of up to 3, in ascending powers.");
        }
    }
}
