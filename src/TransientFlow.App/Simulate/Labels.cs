using System.Text.Json;
using NodaTime;
using TransientFlow.Analysis;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Simulation;

namespace TransientFlow.App.Simulate;

/// <summary>The truth about a simulated recording: its switches and its meters' faults.</summary>
internal sealed record Labels(
    int Version,
    bool Simulated,
    string Line,
    int Seed,
    IReadOnlyList<Labels.Switch> Events,
    IReadOnlyList<MeterFault> MeterFaults,
    IReadOnlyList<string> Warnings)
{
    private const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Indented = new(AnalysisJson.Options) { WriteIndented = true };

    public static Labels Of(Recorder recorder, int seed, List<PlannedSwitch> planned, List<MeterFault> faults, List<string> warnings)
    {
        var line = recorder.Simulator.Line;
        var events = planned.ConvertAll(change =>
            new Switch(change.Kind, line.Stations[line.IndexOf(change.Station)].Id, recorder.Start + Duration.FromSeconds(change.AtS)));
        return new Labels(FormatVersion, Simulated: true, line.Id, seed, events, faults, warnings);
    }

    public void WriteTo(Stream file) => JsonSerializer.Serialize(file, this, Indented);

    internal sealed record Switch(SwitchKind Kind, string Station, Instant Onset);
}
