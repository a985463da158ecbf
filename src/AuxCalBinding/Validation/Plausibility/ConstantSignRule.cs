using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>Both constants are positive. Their size has no bound, since published noise factors span ten powers of ten.</summary>
internal static class ConstantSignRule
{
    public static void Apply(RecordCheck check)
    {
        foreach (ScalarField field in ScalarField.InOrder.Where(field => field.Pattern is null))
        {
            if (check.Scalar(field) is <= 0 and double value && double.IsFinite(value))
            {
                string mistake = value == 0 ? "it was never set, or is in dB" : "it seems to be in dB, or to have the wrong sign";
                check.Report(
                    field,
                    PlausibilityRules.Warning(
                        PlausibilityRules.Constant,
                        $"found {Wording.Number(value)}, expected a positive factor, since processors multiply by it",
                        mistake
                    )
                );
            }
        }
    }
}
