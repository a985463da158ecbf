using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>A mode that steers its beam has a real element pattern.</summary>
internal static class ElementPatternRule
{
    public static void Apply(RecordCheck check)
    {
        if (check.Swath is { } swath && Modes.IsSteered(swath) && check.Pattern(PatternField.AzimuthElement) is { Length: 1 })
        {
            string text = $"found one value, expected a table; {Modes.Of(swath)} images cannot be de-scalloped without it";
            check.Report(PatternField.AzimuthElement, new Fault(AuxCalRules.ElementPattern, text) { Severity = Severity.Warning });
        }
    }
}
