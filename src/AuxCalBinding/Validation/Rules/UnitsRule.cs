using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>A units attribute agrees with the format. The two constants are left out, since their units are disputed.</summary>
internal static class UnitsRule
{
    public static void Apply(RecordCheck check)
    {
        foreach (ScalarField field in ScalarField.InOrder)
        {
            if (
                field.Pattern is not null
                && check.Scalar(field) is not null
                && Stated(field.GetUnits(check.Record)) is { } units
                && !IsDegrees(units)
            )
            {
                check.Report(field, Contradiction(units, "degrees"));
            }
        }

        foreach (PatternField field in PatternField.All)
        {
            if (
                check.Pattern(field) is { } pattern
                && Stated(pattern.UnitsOfValues) is { } units
                && IsDecibels(units) != (pattern.Decibels is not null)
            )
            {
                check.Report(field, Contradiction(units, pattern.Decibels is null ? "linear values" : "dB"));
            }
        }
    }

    private static string? Stated(string? units) => string.IsNullOrWhiteSpace(units) ? null : units.Trim();

    private static bool IsDegrees(string units) => units.ToUpperInvariant().TrimEnd('.') is "DEG" or "DEGS" or "DEGREE" or "DEGREES" or "°";

    private static bool IsDecibels(string units) => units.ToUpperInvariant() is "DB" or "DBI" or "DECIBEL" or "DECIBELS";

    private static Fault Contradiction(string units, string expected) =>
        new(
            AuxCalRules.Units,
            $"found the units {Wording.Quote(units)}, expected {expected}; no reader converts, so convert the numbers or correct the label"
        )
        {
            Severity = Severity.Warning,
        };
}
