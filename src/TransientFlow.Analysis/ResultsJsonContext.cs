using System.Text.Json.Serialization;

namespace TransientFlow.Analysis;

/// <summary>What reflection would find out about the results at run time, worked out by the compiler.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(SwitchEvent[][]))]
[JsonSerializable(typeof(IReadOnlyList<RegimeChange>))]
[JsonSerializable(typeof(IReadOnlyList<Disturbance>))]
[JsonSerializable(typeof(IReadOnlyList<MeterFault>))]
internal sealed partial class ResultsJsonContext : JsonSerializerContext;
