using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>
/// Warns if a record of IW or EW has a single value as its azimuth element pattern. These modes steer their beam, and need the pattern
/// to remove scalloping.
/// </summary>
internal static class ElementPatternRule
{
    public static void Apply(RecordCheck check)
    {
        if (check.Swath is { } swath && SwathModes.IsSteered(swath) && check.GetPattern(PatternField.AzimuthElement) is { Length: 1 })
        {
            string text = $"found one value, expected a table; {SwathModes.GetMode(swath)} images cannot be de-scalloped without it";
            check.Report(PatternField.AzimuthElement, new Diagnostic(AuxCalRules.ElementPattern, text) { Severity = Severity.Warning });
        }
    }
}
