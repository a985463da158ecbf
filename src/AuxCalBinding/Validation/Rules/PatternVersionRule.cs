using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>
/// Requires every elevation pattern to have the kind of values that the document's version has. Only an edited model can break this
/// rule.
/// </summary>
internal static class PatternVersionRule
{
    public static void Apply(RecordCheck check)
    {
        if (check.GetPattern(PatternField.Elevation) is ElevationAntennaPattern pattern && pattern.HasPhase != check.Version.HasPhase)
        {
            string text =
                $"found {DescribeValues(pattern.HasPhase)}, expected {DescribeValues(check.Version.HasPhase)} "
                + $"as in version {check.Version.Name}; "
                + "to change the version, change every elevation pattern and make a new AuxCalDocument";
            check.Report(PatternField.Elevation, new Diagnostic(AuxCalRules.PatternVersion, text) { IsFatal = true });
        }
    }

    private static string DescribeValues(bool hasPhase) => hasPhase ? "complex values" : "gains in dB";
}
