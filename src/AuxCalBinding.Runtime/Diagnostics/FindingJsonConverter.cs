using System.Text.Json;
using System.Text.Json.Serialization;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// Converts a <see cref="Finding"/> to and from JSON, which JsonSerializer cannot do alone because there is no public
/// constructor. The converter is public so that source-generated serializers can use it.
/// </summary>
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
        string severityText = members.Required(nameof(Finding.Severity)).ToString();
        string rule = members.Required(nameof(Finding.Rule)).GetString()!;
        if (!Enum.TryParse(severityText, ignoreCase: true, out Severity severity) || !Enum.IsDefined(severity))
        {
            throw new JsonException($"Found {Wording.Quote(severityText)}, expected a severity.");
        }

        string message = members.Required(nameof(Finding.Message)).GetString()!;
        return new Finding(rule, severity, message)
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
