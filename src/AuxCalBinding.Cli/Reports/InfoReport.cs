using System.Text.Json;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

internal static class InfoReport
{
    public const int LabelWidth = 18;

    public static void Print(Terminal terminal, AuxCalDocument document)
    {
        List<CalibrationParams> records = document.Calibration.CalibrationParamsList;
        if (document.Manifest is { } manifest)
        {
            PrintField("Product", manifest.ProductName);
            PrintField("Mission", manifest.Mission.ToString());
            PrintField("Valid from", Format.Time(manifest.Validity));
            PrintField("Generated", Format.Time(manifest.Generation));
            PrintField("Configuration ID", $"{manifest.ConfigurationId}");
            PrintField("Changes", manifest.ChangeDescription ?? "");
        }

        PrintField("Synthetic", AuxCalSample.IsSourceOf(document) ? "Yes, so never calibrate with it" : "");
        PrintField("Schema version", document.SchemaVersion);
        PrintField("Records", $"{records.Count} in {Wording.Count(records.DistinctBy(record => record.Swath).Count(), "swath")}");
        terminal.Print();
        Table.Print(
            terminal,
            [
                ["Swath", "Pol", "Near", "Far", "Elevation", "Azimuth", "Element", "Constant", "Noise"],
                .. records.Select(Row),
            ]
        );
        terminal.Print();
        terminal.Print("A pattern is values@increment, and angles are in degrees. --json is unrounded.");

        void PrintField(string label, string text)
        {
            foreach (
                (int index, string line) in text.Replace('\t', ' ')
                    .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    .SelectMany(Wrap)
                    .Index()
            )
            {
                terminal.Print((index == 0 ? label : "").PadRight(LabelWidth) + line);
            }
        }
    }

    public static void Write(Utf8JsonWriter json, string path, AuxCalDocument document)
    {
        json.WriteStartObject();
        json.WriteString("path", path);
        json.WriteString("schemaVersion", document.SchemaVersion);
        json.WriteBoolean("isSynthetic", AuxCalSample.IsSourceOf(document));
        json.WritePropertyName("product");
        WriteManifest(json, document.Manifest);
        json.WriteObjects(
            "records",
            document.Calibration.CalibrationParamsList,
            record =>
            {
                json.WriteIdentity(record.Swath, record.Polarisation);
                WritePattern(json, record, "elevationAntennaPattern", record.ElevationAntennaPattern);
                WritePattern(json, record, "azimuthAntennaPattern", record.AzimuthAntennaPattern);
                WritePattern(json, record, "azimuthAntennaElementPattern", record.AzimuthAntennaElementPattern);
                json.WriteReal("absoluteCalibrationConstant", record.AbsoluteCalibrationConstant);
                json.WriteReal("noiseCalibrationFactor", record.NoiseCalibrationFactor);
            }
        );
        json.WriteFindings(document.Findings);
        json.WriteEndObject();
    }

    private static IEnumerable<string> Wrap(string line)
    {
        const int Room = 80 - LabelWidth;
        ReadOnlyMemory<char> rest = line.AsMemory();
        while (rest.Length > Room)
        {
            int cut = rest.Span[..(Room + 1)].LastIndexOf(' ') is > 0 and int space ? space : Room;
            yield return rest[..cut].ToString();
            rest = rest[cut..].TrimStart();
        }

        yield return rest.ToString();
    }

    private static string[] Row(CalibrationParams record) =>
        [
            record.Swath.ToString(),
            record.Polarisation.ToString(),
            Format.Rounded(record.ElevationAntennaPattern.BeamNominalNearRange, 4),
            Format.Rounded(record.ElevationAntennaPattern.BeamNominalFarRange, 4),
            Shape(record.ElevationAntennaPattern, record.ElevationAntennaPattern.ElevationAngleIncrement),
            Shape(record.AzimuthAntennaPattern, record.AzimuthAntennaPattern.AzimuthAngleIncrement),
            Shape(record.AzimuthAntennaElementPattern, record.AzimuthAntennaElementPattern.AzimuthAngleIncrement),
            Format.Rounded(record.AbsoluteCalibrationConstant, 6),
            Format.Rounded(record.NoiseCalibrationFactor, 6),
        ];

    private static string Shape(AntennaPattern pattern, double increment) => $"{pattern.Length}@{Format.Rounded(increment, 3)}";

    public static void WriteManifest(Utf8JsonWriter json, AuxCalManifest? manifest)
    {
        if (manifest is null)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartObject();
        json.WriteString("name", manifest.ProductName);
        json.WriteString("mission", manifest.Mission.ToString());
        json.WriteString("validity", Format.Time(manifest.Validity));
        json.WriteString("generation", Format.Time(manifest.Generation));
        json.WriteNumber("configurationId", manifest.ConfigurationId);
        json.WriteString("changeDescription", manifest.ChangeDescription);
        json.WriteEndObject();
    }

    private static void WritePattern(Utf8JsonWriter json, CalibrationParams record, string element, AntennaPattern pattern)
    {
        json.WriteStartObject(element);
        foreach (ScalarField field in ScalarField.All.Where(field => field.Name.StartsWith(element + "/", StringComparison.Ordinal)))
        {
            json.WriteReal(field.Name[(element.Length + 1)..], field.GetValue(record));
        }

        json.WriteNumber("length", pattern.Length);
        json.WriteEndObject();
    }
}
