using System.Text.Json;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Prints the result of <c>auxcal info</c> for an AUX_CAL product, as text or as JSON.</summary>
internal static class InfoReport
{
    /// <summary>The width of the column of labels, in characters.</summary>
    public const int LabelWidth = 18;

    public static void Print(Terminal terminal, AuxCalDocument document)
    {
        List<CalibrationParams> records = document.Calibration.CalibrationParamsList;
        if (document.Manifest is { } manifest)
        {
            PrintField("Product", manifest.ProductName);
            PrintField("Mission", manifest.Mission.ToString());
            PrintField("Valid from", ReportFormat.Time(manifest.Validity));
            PrintField("Generated", ReportFormat.Time(manifest.Generation));
            PrintField("Configuration ID", $"{manifest.ConfigurationId}");
            PrintField("Changes", manifest.ChangeDescription ?? "");
        }

        PrintField("Synthetic", AuxCalSample.IsSourceOf(document) ? "Yes, so never calibrate with it" : "");
        PrintField("Schema version", document.SchemaVersion);
        PrintField("Records", $"{records.Count} in {MessageText.FormatCount(records.DistinctBy(record => record.Swath).Count(), "swath")}");
        terminal.PrintLine();
        TablePrinter.Print(
            terminal,
            [
                ["Swath", "Pol", "Near", "Far", "Elevation", "Azimuth", "Element", "Constant", "Noise"],
                .. records.Select(FormatRow),
            ]
        );
        terminal.PrintLine();
        terminal.PrintLine("A pattern is values@increment, and angles are in degrees. --json is unrounded.");

        // A long text is wrapped, with the label on its first line only. An empty text prints nothing.
        void PrintField(string label, string text)
        {
            const StringSplitOptions NonEmptyLines = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
            string[] paragraphs = text.Replace('\t', ' ').Split(['\r', '\n'], NonEmptyLines);
            foreach ((int index, string line) in paragraphs.SelectMany(WrapLine).Index())
            {
                terminal.PrintLine((index == 0 ? label : "").PadRight(LabelWidth) + line);
            }
        }
    }

    public static void WriteJson(Utf8JsonWriter json, string path, AuxCalDocument document)
    {
        json.WriteStartObject();
        json.WriteString("path", path);
        json.WriteString("schemaVersion", document.SchemaVersion);
        json.WriteBoolean("isSynthetic", AuxCalSample.IsSourceOf(document));
        json.WritePropertyName("product");
        WriteManifest(json, document.Manifest);
        json.WriteObjectArray("records", document.Calibration.CalibrationParamsList, record =>
        {
            json.WriteSwathAndPolarisation(record.Swath, record.Polarisation);
            WritePattern(json, record, "elevationAntennaPattern", record.ElevationAntennaPattern);
            WritePattern(json, record, "azimuthAntennaPattern", record.AzimuthAntennaPattern);
            WritePattern(json, record, "azimuthAntennaElementPattern", record.AzimuthAntennaElementPattern);
            json.WriteReal("absoluteCalibrationConstant", record.AbsoluteCalibrationConstant);
            json.WriteReal("noiseCalibrationFactor", record.NoiseCalibrationFactor);
        });
        json.WriteFindings(document.Findings);
        json.WriteEndObject();
    }

    private static IEnumerable<string> WrapLine(string line)
    {
        const int MaxTextWidth = 80 - LabelWidth;
        ReadOnlyMemory<char> rest = line.AsMemory();
        while (rest.Length > MaxTextWidth)
        {
            int lastSpace = rest.Span[..(MaxTextWidth + 1)].LastIndexOf(' ');
            int cut = lastSpace > 0 ? lastSpace : MaxTextWidth;
            yield return rest[..cut].ToString();
            rest = rest[cut..].TrimStart();
        }

        yield return rest.ToString();
    }

    private static string[] FormatRow(CalibrationParams record) =>
        [
            record.Swath.ToString(),
            record.Polarisation.ToString(),
            ReportFormat.Rounded(record.ElevationAntennaPattern.BeamNominalNearRange, 4),
            ReportFormat.Rounded(record.ElevationAntennaPattern.BeamNominalFarRange, 4),
            FormatLengthAndIncrement(record.ElevationAntennaPattern, record.ElevationAntennaPattern.ElevationAngleIncrement),
            FormatLengthAndIncrement(record.AzimuthAntennaPattern, record.AzimuthAntennaPattern.AzimuthAngleIncrement),
            FormatLengthAndIncrement(record.AzimuthAntennaElementPattern, record.AzimuthAntennaElementPattern.AzimuthAngleIncrement),
            ReportFormat.Rounded(record.AbsoluteCalibrationConstant, 6),
            ReportFormat.Rounded(record.NoiseCalibrationFactor, 6),
        ];

    private static string FormatLengthAndIncrement(AntennaPattern pattern, double increment) =>
        $"{pattern.Length}@{ReportFormat.Rounded(increment, 3)}";

    /// <summary>Writes a product's identity as a JSON object, or null if it has no manifest.</summary>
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
        json.WriteString("validity", ReportFormat.Time(manifest.Validity));
        json.WriteString("generation", ReportFormat.Time(manifest.Generation));
        json.WriteNumber("configurationId", manifest.ConfigurationId);
        json.WriteString("changeDescription", manifest.ChangeDescription);
        json.WriteEndObject();
    }

    private static void WritePattern(Utf8JsonWriter json, CalibrationParams record, string elementName, AntennaPattern pattern)
    {
        json.WriteStartObject(elementName);
        string prefix = elementName + "/";
        foreach (ScalarField field in ScalarField.All.Where(field => field.Name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            json.WriteReal(field.Name[prefix.Length..], field.GetValue(record));
        }

        json.WriteNumber("length", pattern.Length);
        json.WriteEndObject();
    }
}
