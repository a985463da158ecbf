using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>
/// Warns of an elevation pattern that is all zeros. Azimuth patterns are not checked, because zero is the level of their peak.
/// </summary>
internal static class NoGainRule
{
    public static void Apply(RecordCheck check)
    {
        if (check.GetPattern(PatternField.Elevation) is { } pattern && IsAllZeroElevation(pattern))
        {
            string text = "found only zeros, expected some gain; the array was probably never filled, or a conversion lost its values";
            check.Report(PatternField.Elevation, new Diagnostic(AuxCalRules.NoGain, text) { Severity = Severity.Warning });
        }
    }

    /// <summary>Whether a pattern is an elevation pattern that has values, all of which are zero.</summary>
    public static bool IsAllZeroElevation(AntennaPattern pattern)
    {
        foreach (double number in pattern.StoredNumbers)
        {
            if (number != 0)
            {
                return false;
            }
        }

        return pattern is ElevationAntennaPattern { Length: > 0 };
    }
}
