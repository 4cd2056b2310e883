using System.Text.Json;
using TransientFlow.Analysis;
using TransientFlow.Analysis.Events;
using TransientFlow.Storage.Schema;

namespace TransientFlow.Storage.Events;

/// <summary>An event as its row holds it.</summary>
internal static class EventBody
{
    private const int Version = 1;

    public static string FlagKey(EventFlag flag) => $",{flag},";

    public static SwitchEvent Read(EventRow row) => row.BodyVersion <= Version
        ? JsonSerializer.Deserialize<SwitchEvent>(row.Body, AnalysisJson.Options)! with { IsFinal = row.IsFinal }
        : throw new InvalidDataException($"Event {row.Id} was stored by a later TransientFlow. Update this one.");

    /// <summary>Returns whether the row changed.</summary>
    public static bool Write(EventRow row, SwitchEvent found)
    {
        var body = JsonSerializer.Serialize(found, AnalysisJson.Options);
        var changed = (row.Body, row.IsFinal, row.Withdrawn) != (body, found.IsFinal, false);
        (row.Onset, row.Station, row.Kind) = (Times.At(found.Onset.Ms()), found.Station, found.Kind);
        row.Flags = $",{string.Join(',', found.Flags)},";
        (row.Body, row.BodyVersion, row.IsFinal, row.Withdrawn) = (body, Version, found.IsFinal, false);
        return changed;
    }
}
