using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Writing;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Documents;

/// <summary>Writes a model as XML, and finds the errors that its source did not have.</summary>
internal static class CalibrationWriter
{
    private static readonly SourceLayout NewFile = SourceLayout.Default with { SchemaLocation = "../support/" + AuxCalSchema.MainFile };

    /// <summary>The text is meaningless if a finding is fatal.</summary>
    public static ByteBuffer Write(
        AuxiliaryCalibration calibration,
        AuxCalSchema schema,
        CalibrationData? source,
        out IReadOnlyList<Finding> findings
    )
    {
        var faults = new FaultLog();
        List<Violation> violations = AuxCalRules.Apply(calibration, schema.Version, NoPositions.Instance);
        foreach (Violation violation in Violation.NewSince(source?.Violations ?? [], violations))
        {
            faults.Add(violation.Fault);
        }

        // A binding cannot even ask for the values of the other version.
        ByteBuffer text =
            faults.FatalCount > 0 ? new ByteBuffer()
            : source?.Loaded is { } loaded ? DocumentWriter.Write(Elements.Root, schema.Binding, calibration, loaded, faults)
            : DocumentWriter.WriteNew(Elements.Root, schema.Binding, calibration, NewFile, faults);
        findings = faults.ToFindings(null, [], place => PlaceNames.Of(place, NoPositions.Instance));
        return text;
    }
}
