using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>
/// Requires an odd number of values in each pattern, so that one is the centre, and a positive increment if there are several.
/// </summary>
internal static class PatternShapeRule
{
    public static void Apply(RecordCheck check)
    {
        foreach (PatternField field in PatternField.All)
        {
            if (check.GetPattern(field)?.Length is not { } length)
            {
                continue;
            }

            if (length == 0)
            {
                check.Report(field, new Diagnostic(AuxCalRules.EmptyPattern, "found no values, expected at least the one at the centre"));
            }
            else if (length % 2 == 0)
            {
                check.Report(
                    field,
                    new Diagnostic(AuxCalRules.EvenCount, $"found {length} values, expected an odd number, so that one is the centre")
                );
            }

            if (length > 1 && check.GetScalar(field.Increment) is { } increment && increment <= 0 && double.IsFinite(increment))
            {
                string text =
                    $"found {MessageText.FormatNumber(increment)}, expected a positive angle, since the pattern has {length} values";
                check.Report(field.Increment, new Diagnostic(AuxCalRules.Increment, text));
            }
        }
    }
}
