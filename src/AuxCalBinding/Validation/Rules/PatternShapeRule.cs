using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>A pattern has a centre value, and its other values lie at other angles.</summary>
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

            if (length > 1 && check.Scalar(field.Increment) is <= 0 and double increment && double.IsFinite(increment))
            {
                string text = $"found {Wording.Number(increment)}, expected a positive angle, since the pattern has {length} values";
                check.Report(field.Increment, new Fault(AuxCalRules.Increment, text));
            }
        }
    }
}
