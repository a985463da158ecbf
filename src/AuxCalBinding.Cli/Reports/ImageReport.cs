using System.Globalization;
using System.Text.Json;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Reports;

/// <summary>What <c>info</c> says of a Level-1 product.</summary>
internal static class ImageReport
{
    private const string Unknown = "Not stated";

    public static void Print(Terminal terminal, Level1Product image, IReadOnlyList<SwathRoll> rolls)
    {
        PrintField("Mission", image.Mission.ToString());
        PrintField("Sensing start", Format.Time(image.SensingTime));
        PrintField("Configuration ID", image.ConfigurationId?.ToString(CultureInfo.InvariantCulture));
        PrintField("Processor version", VersionOf(image));
        foreach (string role in FetchOptions.KnownTypes.Union(image.AuxiliaryNames.Keys))
        {
            PrintField(role, image.AuxiliaryNames.GetValueOrDefault(role));
        }

        if (rolls.Count == 0)
        {
            PrintField("Roll", "Unknown without the annotations");
        }

        foreach (SwathRoll roll in rolls)
        {
            PrintField($"Roll of {roll.Swath}", Describe(roll));
        }

        void PrintField(string label, string? text) => terminal.Print($"{label} ".PadRight(InfoReport.LabelWidth) + (text ?? Unknown));
    }

    public static void Write(Utf8JsonWriter json, string path, Level1Product image, IReadOnlyList<SwathRoll> rolls)
    {
        json.WriteStartObject();
        json.WriteString("path", path);
        json.WriteString("mission", image.Mission.ToString());
        json.WriteString("sensingTime", Format.Time(image.SensingTime));
        json.WriteOptional("configurationId", image.ConfigurationId);

        json.WriteString("processorVersion", VersionOf(image));
        json.WriteStartObject("auxiliaryProducts");
        foreach ((string role, string name) in image.AuxiliaryNames)
        {
            json.WriteString(role, name);
        }

        json.WriteEndObject();
        json.WriteObjects(
            "rolls",
            rolls,
            roll =>
            {
                json.WriteString("swath", roll.Swath.ToString());
                json.WriteReal("mean", roll.Mean);
                json.WriteReal("min", roll.Min);
                json.WriteReal("max", roll.Max);
                json.WriteBoolean("isComputed", roll.IsComputed);
            }
        );
        json.WriteEndObject();
    }

    public static string Describe(SwathRoll roll)
    {
        string source = roll.IsComputed ? "; computed from the orbit, since the annotation has none" : "";
        return string.Create(CultureInfo.InvariantCulture, $"{roll.Mean:F3} degrees ({roll.Min:F3} to {roll.Max:F3}){source}");
    }

    // As text, 3.10 stays apart from 3.1.
    private static string? VersionOf(Level1Product image) => image.ProcessorVersion?.ToString(CultureInfo.InvariantCulture);
}
