using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;

namespace AuxCalBinding.Features.Succession;

/// <summary>
/// Warns if a constant or a nominal range of an imaging swath has changed by more than the tolerance, or if two polarisations have
/// swapped a constant.
/// </summary>
internal static class ScalarChangeRule
{
    // A noise factor may change by three times the tolerance. ESA has changed one by 3 dB, while it changed no gain by 1 dB.
    private const double NoiseToleranceFactor = 3;

    // A nominal range may change by this many degrees for each dB of tolerance.
    private const double DegreesPerDb = 0.1;

    // A change of exactly the tolerance must not fail because of a rounding error.
    private const double Rounding = 1e-9;

    public static void Apply(RecordPair pair, RecordPair[] allPairs, double toleranceDb)
    {
        if (!pair.IsImaging)
        {
            return;
        }

        // An increment is compared as part of its pattern, by PatternChangeRule.
        foreach (ScalarField field in ScalarField.InFileOrder.Where(field => field != field.Pattern?.Increment))
        {
            double before = field.GetValue(pair.Old);
            if (pair.New.GetScalar(field) is not { } after || after == before || !double.IsFinite(after) || !double.IsFinite(before))
            {
                continue;
            }

            Diagnostic? warning;
            if (field.Pattern is null)
            {
                double allowedDb = field == ScalarField.AbsoluteConstant ? toleranceDb : toleranceDb * NoiseToleranceFactor;
                warning = CheckForSwap(pair, field, allPairs) ?? CheckConstant(before, after, allowedDb);
            }
            else
            {
                warning = CheckRange(before, after, toleranceDb * DegreesPerDb);
            }

            if (warning is not null)
            {
                pair.New.Report(field, warning);
            }
        }
    }

    private static Diagnostic? CheckForSwap(RecordPair pair, ScalarField field, RecordPair[] allPairs)
    {
        if (Array.Find(allPairs, IsSwappedWith) is not { } partner)
        {
            return null;
        }

        return PlausibilityRules.CreateWarning(
            SuccessionRules.LikelySlip,
            $"found {pair.New.GetScalar(field)}, which {partner.Old} had before",
            "the polarisations seem to be swapped"
        );

        bool IsSwappedWith(RecordPair other) =>
            other.Old.Swath == pair.Old.Swath
            && other.New.GetScalar(field) == field.GetValue(pair.Old)
            && pair.New.GetScalar(field) == field.GetValue(other.Old);
    }

    private static Diagnostic? CheckConstant(double before, double after, double allowedDb)
    {
        double changeDb = 10 * Math.Log10(after / before);
        if (Math.Abs(changeDb) <= allowedDb + Rounding)
        {
            return null;
        }

        // A factor of 10, 100 and so on is a multiple of 10 dB.
        bool isNearPowerOfTen = Math.Abs(changeDb) > 9 && Math.Abs(Math.IEEERemainder(changeDb, 10)) < 1;
        string mistake = after switch
        {
            <= 0 => "it seems to be in dB, or to have the wrong sign",
            _ when isNearPowerOfTen => "the decimal point seems to be lost or misplaced",
            _ => "if it is meant, raise the tolerance",
        };
        return PlausibilityRules.CreateWarning(
            SuccessionRules.LargeChange,
            $"found {after}, expected the previous {before} within {allowedDb:G3} dB",
            mistake
        );
    }

    private static Diagnostic? CheckRange(double before, double after, double allowedDegrees) =>
        Math.Abs(after - before) > allowedDegrees + Rounding
            ? PlausibilityRules.CreateWarning(
                SuccessionRules.LargeChange,
                $"found {after}, expected the previous {before} within {allowedDegrees:G3} degrees",
                "no published product has moved a nominal beam"
            )
            : null;
}
