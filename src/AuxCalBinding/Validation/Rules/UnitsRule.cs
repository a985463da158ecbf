using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>
/// Warns of a units attribute that contradicts the format. The two constants are not checked, because their units are disputed.
/// </summary>
internal static class UnitsRule
{
    public static void Apply(RecordCheck check)
    {
        foreach (ScalarField field in ScalarField.InFileOrder)
        {
            bool isReadableAngle = field.Pattern is not null && check.GetScalar(field) is not null;
            if (isReadableAngle && TrimToNull(field.GetUnits(check.Record)) is { } units && !IsDegrees(units))
            {
                check.Report(field, CreateWarning(units, "degrees"));
            }
        }

        foreach (PatternField field in PatternField.All)
        {
            if (check.GetPattern(field) is not { } pattern || TrimToNull(pattern.UnitsOfValues) is not { } units)
            {
                continue;
            }

            bool storesDecibels = pattern.StoredDecibels is not null;
            if (IsDecibels(units) != storesDecibels)
            {
                check.Report(field, CreateWarning(units, storesDecibels ? "dB" : "linear values"));
            }
        }
    }

    private static string? TrimToNull(string? units) => string.IsNullOrWhiteSpace(units) ? null : units.Trim();

    private static bool IsDegrees(string units) => units.ToUpperInvariant().TrimEnd('.') is "DEG" or "DEGS" or "DEGREE" or "DEGREES" or "°";

    private static bool IsDecibels(string units) => units.ToUpperInvariant() is "DB" or "DBI" or "DECIBEL" or "DECIBELS";

    private static Diagnostic CreateWarning(string units, string expected) =>
        new(
            AuxCalRules.Units,
            $"found the units {MessageText.Quote(units)}, expected {expected}; no reader converts, so convert the numbers or correct the label"
        )
        {
            Severity = Severity.Warning,
        };
}
