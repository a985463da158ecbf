using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Output;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Writing;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Documents;

/// <summary>Writes an AUX_CAL model as XML, and finds the errors that the loaded file did not have.</summary>
internal static class CalibrationWriter
{
    private static readonly SourceLayout NewFileLayout = SourceLayout.Default with
    {
        SchemaLocation = "../support/" + AuxCalSchema.MainXsdName,
    };

    /// <summary>Returns the XML, with the findings that are new since the file was loaded.</summary>
    /// <param name="calibration">The model to write.</param>
    /// <param name="schema">The schema version to write it in.</param>
    /// <param name="source">The loaded file, whose text is reused for unchanged values, or null for a new file.</param>
    public static SerializedXml Write(AuxiliaryCalibration calibration, AuxCalSchema schema, CalibrationReadResult? source)
    {
        var diagnostics = new DiagnosticLog();
        List<Violation> violations = AuxCalRules.Apply(calibration, schema.Version, NoPositions.Instance);
        foreach (Violation violation in Violation.FindNew(source?.Violations ?? [], violations))
        {
            diagnostics.Add(violation.Diagnostic);
        }

        ByteBuffer xml;
        if (diagnostics.FatalCount > 0)
        {
            // The model may have a pattern of the other schema version, which throws when the generated writer reads its values.
            xml = new ByteBuffer();
        }
        else if (source?.Loaded is { } loaded)
        {
            xml = DocumentWriter.Write(ElementNames.Root, schema.Binding, calibration, loaded, diagnostics);
        }
        else
        {
            xml = DocumentWriter.WriteNew(ElementNames.Root, schema.Binding, calibration, NewFileLayout, diagnostics);
        }

        return new SerializedXml(xml, source?.Loaded?.Text.Source, diagnostics)
        {
            DescribeElement = position => RecordLocations.Describe(position, NoPositions.Instance),
        };
    }
}
