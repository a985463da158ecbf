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
            if (check.Pattern(field)?.Length is not { } length)
            {
                continue;
            }

            if (length == 0)
            {
                check.Report(field, new Fault(AuxCalRules.EmptyPattern, "found no values, expected at least the one at the centre"));
            }
            else if (length % 2 == 0)
            {
                check.Report(
                    field,
                    new Fault(AuxCalRules.EvenCount, $"found {length} values, expected an odd number, so that one is the centre")
                );
            }

            if (length > 1 && check.Scalar(field.Increment) is { } increment && increment <= 0 && double.IsFinite(increment))
            {
                string text = $"found {Wording.Number(increment)}, expected a positive angle, since the pattern has {length} values";
                check.Report(field.Increment, new Fault(AuxCalRules.Increment, text));
            }
        }
    }
}
