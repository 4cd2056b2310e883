using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using NodaTime.Text;

namespace TransientFlow.Analysis;

/// <summary>The one JSON form of results, shared by commands, routes and stores.</summary>
public static class AnalysisJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    /// <summary>
    /// The same form, indented, and quicker to set up. It serves for writing alone: read by it, a missing property would lose its default.
    /// </summary>
    [Experimental(Promise.None)]
    public static JsonSerializerOptions Printing { get; } = Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        TypeInfoResolver = JsonTypeInfoResolver.Combine(ResultsJsonContext.Default, new DefaultJsonTypeInfoResolver()),
    });

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        options.Converters.Add(new InstantConverter());
        options.TypeInfoResolver = (options.TypeInfoResolver ?? new DefaultJsonTypeInfoResolver()).WithAddedModifier(DropUnpromised);
        return options;
    }

    /// <summary>JSON is a promise, so a property that is marked as none stays out of it.</summary>
    private static void DropUnpromised(JsonTypeInfo type)
    {
        foreach (var marked in type.Properties.Where(IsMarked).ToList())
        {
            type.Properties.Remove(marked);
        }

        static bool IsMarked(JsonPropertyInfo property) =>
            property.AttributeProvider?.IsDefined(typeof(ExperimentalAttribute), inherit: false) == true;
    }

    private sealed class InstantConverter : JsonConverter<Instant>
    {
        public override Instant Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            OffsetDateTimePattern.ExtendedIso.Parse(reader.GetString() ?? "").TryGetValue(default, out var time)
                ? time.ToInstant()
                : throw new JsonException("Expected an instant such as 2025-03-10T06:30:00Z.");

        public override void Write(Utf8JsonWriter writer, Instant value, JsonSerializerOptions options) =>
            writer.WriteStringValue(InstantPattern.ExtendedIso.Format(value));
    }
}
