using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>An elevation pattern is not all zeros. In an azimuth pattern, zero is the peak's own level.</summary>
internal static class NoGainRule
{
    public static void Apply(RecordCheck check)
    {
        if (check.Pattern(PatternField.Elevation) is { } pattern && IsBrokenBy(pattern))
        {
            string text = "found only zeros, expected some gain; the array was probably never filled, or a conversion lost its values";
            check.Report(PatternField.Elevation, new Fault(AuxCalRules.NoGain, text) { Severity = Severity.Warning });
        }
    }

    public static bool IsBrokenBy(AntennaPattern pattern)
    {
        foreach (double number in pattern.Numbers)
        {
            if (number != 0)
            {
                return false;
            }
        }

        return pattern is ElevationAntennaPattern { Length: > 0 };
    }
}
