using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>Every elevation pattern is of the document's version. Only an edited model can break this.</summary>
internal static class PatternVersionRule
{
    public static void Apply(RecordCheck check)
    {
        if (check.Pattern(PatternField.Elevation) is ElevationAntennaPattern pattern && pattern.HasPhase != check.Version.HasPhase)
        {
            string text =
                $"found {Kind(pattern.HasPhase)}, expected {Kind(check.Version.HasPhase)} as in version {check.Version.Name}; "
                + "to change the version, change every elevation pattern and make a new AuxCalDocument";
            check.Report(PatternField.Elevation, new Fault(AuxCalRules.PatternVersion, text) { IsFatal = true });
        }
    }

    private static string Kind(bool hasPhase) => hasPhase ? "complex values" : "gains in dB";
}
