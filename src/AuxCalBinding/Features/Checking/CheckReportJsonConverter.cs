using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>
/// Lets JsonSerializer write and read a <see cref="CheckReport"/>. A failure is written as its message, and is read back as an
/// <see cref="IOException"/>. The converter is public only because source-generated serializers must be able to create it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CheckReportJsonConverter : JsonConverter<CheckReport>
{
    private static readonly FindingJsonConverter FindingConverter = new();

    /// <inheritdoc/>
    public override CheckReport Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        var members = new JsonObjectReader(document.RootElement, options);
        return new CheckReport(
            members.GetRequired(nameof(CheckReport.Path)).GetString()!,
            [
                .. members
                    .GetRequired(nameof(CheckReport.Findings))
                    .EnumerateArray()
                    .Select(item => FindingJsonConverter.Read(item, options)),
            ],
            members.GetString(nameof(CheckReport.Failure)) is { } message ? new IOException(message) : null
        );
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, CheckReport value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteMemberName(nameof(value.Path), options).WriteStringValue(value.Path);
        writer.WriteMemberName(nameof(value.Findings), options).WriteStartArray();
        foreach (Finding finding in value.Findings)
        {
            FindingConverter.Write(writer, finding, options);
        }

        writer.WriteEndArray();
        writer.WriteMemberName(nameof(value.Failure), options).WriteStringValue(value.Failure?.Message);
        writer.WriteMemberName(nameof(value.IsCompliant), options).WriteBooleanValue(value.IsCompliant);
        writer.WriteEndObject();
    }
}
