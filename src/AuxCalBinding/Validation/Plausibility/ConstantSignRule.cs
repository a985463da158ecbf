using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// Warns if the absolute calibration constant or the noise factor is not positive. Their size is not checked, because published noise
/// factors span ten orders of magnitude.
/// </summary>
internal static class ConstantSignRule
{
    public static void Apply(RecordCheck check)
    {
        foreach (ScalarField field in ScalarField.InFileOrder.Where(field => field.Pattern is null))
        {
            if (check.GetScalar(field) is { } value && value <= 0 && double.IsFinite(value))
            {
                string mistake = value == 0 ? "it was never set, or is in dB" : "it seems to be in dB, or to have the wrong sign";
                check.Report(
                    field,
                    PlausibilityRules.CreateWarning(
                        PlausibilityRules.ImplausibleConstant,
                        $"found {MessageText.FormatNumber(value)}, expected a positive factor, since processors multiply by it",
                        mistake
                    )
                );
            }
        }
    }
}
