using System.Text.Json;
using System.Text.Json.Serialization;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>Lets JsonSerializer read a <see cref="Finding"/> without a public constructor. Public for source generation.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FindingJsonConverter : JsonConverter<Finding>
{
    /// <inheritdoc/>
    public override Finding Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        return Read(document.RootElement, options);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Finding value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteMember(nameof(value.Rule), options).WriteStringValue(value.Rule);
        writer.WriteMember(nameof(value.Severity), options);
        if (options.TryGetTypeInfo(typeof(Severity), out var severity))
        {
            JsonSerializer.Serialize(writer, value.Severity, severity);
        }
        else
        {
            writer.WriteNumberValue((int)value.Severity);
        }

        writer.WriteMember(nameof(value.Message), options).WriteStringValue(value.Message);
        writer.WriteMember(nameof(value.Path), options).WriteStringValue(value.Path);
        writer.WriteMember(nameof(value.Line), options).WriteNumberValue(value.Line);
        writer.WriteMember(nameof(value.Column), options).WriteNumberValue(value.Column);
        writer.WriteMember(nameof(value.Record), options).WriteStringValue(value.Record);
        writer.WriteMember(nameof(value.Field), options).WriteStringValue(value.Field);
        if (value.IsFatal)
        {
            writer.WriteMember(nameof(value.IsFatal), options).WriteBooleanValue(true);
        }

        writer.WriteEndObject();
    }

    internal static Finding Read(JsonElement source, JsonSerializerOptions options)
    {
        var members = new JsonMembers(source, options);
        string severity = members.Required(nameof(Finding.Severity)).ToString();
        return new Finding(
            members.Required(nameof(Finding.Rule)).GetString()!,
            Enum.TryParse(severity, ignoreCase: true, out Severity known) && Enum.IsDefined(known)
                ? known
                : throw new JsonException($"Found {Wording.Quote(severity)}, expected a severity."),
            members.Required(nameof(Finding.Message)).GetString()!
        )
        {
            Path = members.Text(nameof(Finding.Path)),
            Line = members.Optional(nameof(Finding.Line))?.GetInt32() ?? 0,
            Column = members.Optional(nameof(Finding.Column))?.GetInt32() ?? 0,
            Record = members.Text(nameof(Finding.Record)),
            Field = members.Text(nameof(Finding.Field)),
            IsFatal = members.Optional(nameof(Finding.IsFatal))?.GetBoolean() ?? false,
        };
    }
}
