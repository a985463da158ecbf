using System.Globalization;
using System.Text.Json;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Prints the result of <c>auxcal info</c> for a Level-1 product, as text or as JSON.</summary>
internal static class ImageReport
{
    private const string NotStated = "Not stated";

    public static void Print(Terminal terminal, Level1Product image, IReadOnlyList<SwathRoll> rolls)
    {
        PrintField("Mission", image.Mission.ToString());
        PrintField("Sensing start", ReportFormat.Time(image.SensingTime));
        PrintField("Configuration ID", image.ConfigurationId?.ToString(CultureInfo.InvariantCulture));
        PrintField("Processor version", FormatProcessorVersion(image));
        foreach (string role in FetchOptions.SupportedTypes.Union(image.AuxiliaryNames.Keys))
        {
            PrintField(role, image.AuxiliaryNames.GetValueOrDefault(role));
        }

        if (rolls.Count == 0)
        {
            PrintField("Roll", "Unknown without the annotations");
        }

        foreach (SwathRoll roll in rolls)
        {
            PrintField($"Roll of {roll.Swath}", DescribeRoll(roll));
        }

        void PrintField(string label, string? text) =>
            terminal.PrintLine($"{label} ".PadRight(InfoReport.LabelWidth) + (text ?? NotStated));
    }

    public static void WriteJson(Utf8JsonWriter json, string path, Level1Product image, IReadOnlyList<SwathRoll> rolls)
    {
        json.WriteStartObject();
        json.WriteString("path", path);
        json.WriteString("mission", image.Mission.ToString());
        json.WriteString("sensingTime", ReportFormat.Time(image.SensingTime));
        json.WriteRealOrNull("configurationId", image.ConfigurationId);

        json.WriteString("processorVersion", FormatProcessorVersion(image));
        json.WriteStartObject("auxiliaryProducts");
        foreach ((string role, string name) in image.AuxiliaryNames)
        {
            json.WriteString(role, name);
        }

        json.WriteEndObject();
        json.WriteObjectArray("rolls", rolls, roll =>
        {
            json.WriteString("swath", roll.Swath.ToString());
            json.WriteReal("mean", roll.Mean);
            json.WriteReal("min", roll.Min);
            json.WriteReal("max", roll.Max);
            json.WriteBoolean("isComputed", roll.IsComputed);
        });
        json.WriteEndObject();
    }

    /// <summary>Describes a swath's mean roll and its range, and says if it was computed rather than read from the annotation.</summary>
    public static string DescribeRoll(SwathRoll roll)
    {
        string source = roll.IsComputed ? "; computed from the orbit, since the annotation has none" : "";
        return string.Create(CultureInfo.InvariantCulture, $"{roll.Mean:F3} degrees ({roll.Min:F3} to {roll.Max:F3}){source}");
    }

    // The version is a string in JSON too, because as numbers 3.10 and 3.1 would be equal.
    private static string? FormatProcessorVersion(Level1Product image) => image.ProcessorVersion?.ToString(CultureInfo.InvariantCulture);
}
