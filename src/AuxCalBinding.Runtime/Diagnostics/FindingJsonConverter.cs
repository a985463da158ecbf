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
        writer.WriteMemberName(nameof(value.Rule), options).WriteStringValue(value.Rule);
        writer.WriteMemberName(nameof(value.Severity), options);
        if (options.TryGetTypeInfo(typeof(Severity), out var severity))
        {
            JsonSerializer.Serialize(writer, value.Severity, severity);
        }
        else
        {
            writer.WriteNumberValue((int)value.Severity);
        }

        writer.WriteMemberName(nameof(value.Message), options).WriteStringValue(value.Message);
        writer.WriteMemberName(nameof(value.Path), options).WriteStringValue(value.Path);
        writer.WriteMemberName(nameof(value.Line), options).WriteNumberValue(value.Line);
        writer.WriteMemberName(nameof(value.Column), options).WriteNumberValue(value.Column);
        writer.WriteMemberName(nameof(value.Record), options).WriteStringValue(value.Record);
        writer.WriteMemberName(nameof(value.Field), options).WriteStringValue(value.Field);
        if (value.MissingRecords is not null)
        {
            writer.WriteMemberName(nameof(value.MissingRecords), options).WriteStringValue(value.MissingRecords);
        }

        if (value.IsFatal)
        {
            writer.WriteMemberName(nameof(value.IsFatal), options).WriteBooleanValue(true);
        }

        writer.WriteEndObject();
    }

    internal static Finding Read(JsonElement source, JsonSerializerOptions options)
    {
        var members = new JsonObjectReader(source, options);
        string severityText = members.GetRequired(nameof(Finding.Severity)).ToString();
        string rule = members.GetRequired(nameof(Finding.Rule)).GetString()!;
        if (!Enum.TryParse(severityText, ignoreCase: true, out Severity severity) || !Enum.IsDefined(severity))
        {
            throw new JsonException($"Found {MessageText.Quote(severityText)}, expected a severity.");
        }

        string message = members.GetRequired(nameof(Finding.Message)).GetString()!;
        return new Finding(rule, severity, message)
        {
            Path = members.GetString(nameof(Finding.Path)),
            Line = members.GetOptional(nameof(Finding.Line))?.GetInt32() ?? 0,
            Column = members.GetOptional(nameof(Finding.Column))?.GetInt32() ?? 0,
            Record = members.GetString(nameof(Finding.Record)),
            Field = members.GetString(nameof(Finding.Field)),
            MissingRecords = members.GetString(nameof(Finding.MissingRecords)),
            IsFatal = members.GetOptional(nameof(Finding.IsFatal))?.GetBoolean() ?? false,
        };
    }
}
