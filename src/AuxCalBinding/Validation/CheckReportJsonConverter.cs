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
            ReadFindings(members.GetRequired(nameof(CheckReport.Findings)), options),
            members.GetString(nameof(CheckReport.Failure)) is { } message ? new IOException(message) : null
        )
        {
            Ignored = members.GetOptional(nameof(CheckReport.Ignored)) is { } ignored ? ReadFindings(ignored, options) : [],
        };
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, CheckReport value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteMemberName(nameof(value.Path), options).WriteStringValue(value.Path);
        WriteFindings(writer, nameof(value.Findings), value.Findings, options);
        if (value.Ignored.Count > 0)
        {
            WriteFindings(writer, nameof(value.Ignored), value.Ignored, options);
        }

        writer.WriteMemberName(nameof(value.Failure), options).WriteStringValue(value.Failure?.Message);
        writer.WriteMemberName(nameof(value.IsCompliant), options).WriteBooleanValue(value.IsCompliant);
        writer.WriteEndObject();
    }

    private static Finding[] ReadFindings(JsonElement array, JsonSerializerOptions options) =>
        [.. array.EnumerateArray().Select(item => FindingJsonConverter.Read(item, options))];

    private static void WriteFindings(Utf8JsonWriter writer, string name, IEnumerable<Finding> findings, JsonSerializerOptions options)
    {
        writer.WriteMemberName(name, options).WriteStartArray();
        foreach (Finding finding in findings)
        {
            FindingConverter.Write(writer, finding, options);
        }

        writer.WriteEndArray();
    }
}
