using System.Text.Json;
using System.Text.Json.Serialization;
using Ttf.Rules.Model;
using Ttf.Rules.Values;

namespace Ttf.WebApi.Http;

/// <summary>One of the engine's values, as JSON of its own type.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record TypedValue(DataType Type, Value Value)
{
    public static void Write(Utf8JsonWriter writer, DataType type, in Value value)
    {
        switch (type.Kind)
        {
            case Kind.Bool:
                writer.WriteBooleanValue(value.Whole != 0);
                break;
            case Kind.Int or Kind.Decimal:
                writer.WritePlain(type.ToNumber(value));
                break;
            case Kind.List:
                writer.WriteStartArray();
                value.Items!.ForEach(writer.WriteStringValue);
                writer.WriteEndArray();
                break;
            default:
                writer.WriteStringValue(type.ToText(value));
                break;
        }
    }

    private sealed class Converter : WriteOnlyConverter<TypedValue>
    {
        public override void Write(Utf8JsonWriter writer, TypedValue value, JsonSerializerOptions options) =>
            TypedValue.Write(writer, value.Type, value.Value);
    }
}

/// <summary>Some fields of a worksheet, as a JSON object with their declared names.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record NamedValues(Field[] Fields, Value[] Values)
{
    public void WriteMembers(Utf8JsonWriter writer)
    {
        foreach (var field in Fields)
        {
            writer.WritePropertyName(field.Name);
            TypedValue.Write(writer, field.Type, Values[field.Slot]);
        }
    }

    private sealed class Converter : WriteOnlyConverter<NamedValues>
    {
        public override void Write(Utf8JsonWriter writer, NamedValues value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            value.WriteMembers(writer);
            writer.WriteEndObject();
        }
    }
}
