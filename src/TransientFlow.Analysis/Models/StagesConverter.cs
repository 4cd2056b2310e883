using System.Text.Json;
using System.Text.Json.Serialization;

namespace TransientFlow.Analysis.Models;

/// <summary>Writes <see cref="Stages"/> as an array of three lengths.</summary>
public sealed class StagesConverter : JsonConverter<Stages>
{
    public override Stages Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var lengths = new List<double>();
        while (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.Number
            && reader.Read() && reader.TokenType == JsonTokenType.Number)
        {
            lengths.Add(reader.GetDouble());
        }

        return reader.TokenType == JsonTokenType.EndArray && lengths is [var first, var second, var third]
            ? new Stages(first, second, third)
            : throw new JsonException("Expected three stage lengths in seconds, such as [30, 380, 440].");
    }

    public override void Write(Utf8JsonWriter writer, Stages value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        writer.WriteNumberValue(value.FirstS);
        writer.WriteNumberValue(value.SecondS);
        writer.WriteNumberValue(value.ThirdS);
        writer.WriteEndArray();
    }
}
