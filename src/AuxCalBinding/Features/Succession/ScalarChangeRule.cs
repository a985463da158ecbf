using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;

namespace AuxCalBinding.Features.Succession;

/// <summary>
/// Warns if a constant or a nominal range of an imaging swath has changed by more than the tolerance, or if two polarisations have
/// swapped a constant.
/// </summary>
internal static class ScalarChangeRule
{
    // A noise factor may change by three times the tolerance, which lets ESA's recalibrations of up to 2.4 dB pass. ESA has also moved
    // noise factors by 7 to 102 dB, as when a new processor version normalised the noise differently. Such a change is reported.
    private const double NoiseToleranceFactor = 3;

    // A nominal range may change by this many degrees for each dB of tolerance.
    private const double DegreesPerDb = 0.1;

    // A change of exactly the tolerance must not fail because of a rounding error.
    private const double Rounding = 1e-9;

    // Two numbers whose logarithms have fractions this close agree in about six significant digits.
    private const double SameDigitsTolerance = 1e-6;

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
                warning = CheckForSwap(pair, field, allPairs) ?? CheckConstant(field, before, after, allowedDb);
            }
            else
            {
                warning = CheckRange(pair.Old.Swath, before, after, toleranceDb * DegreesPerDb);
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

    private static Diagnostic? CheckConstant(ScalarField field, double before, double after, double allowedDb)
    {
        double changeDb = 10 * Math.Log10(after / before);
        if (Math.Abs(changeDb) <= allowedDb + Rounding)
        {
            return null;
        }

        string advice = SuccessionRules.AdviseIgnoring(field.ElementName);
        string mistake = after switch
        {
            <= 0 => "it seems to be in dB, or to have the wrong sign",
            _ when HaveSameDigits(before, after) => $"the decimal point seems to be lost or misplaced; {advice}",
            _ => advice,
        };
        return PlausibilityRules.CreateWarning(
            SuccessionRules.LargeChange,
            $"found {after}, expected the previous {before} within {allowedDb:G3} dB",
            mistake
        );
    }

    // A ratio that is only near a power of ten shows nothing, since many of ESA's own changes of noise factors have one.
    private static bool HaveSameDigits(double before, double after)
    {
        double exponent = Math.Log10(after / before);
        return Math.Round(exponent) != 0 && Math.Abs(exponent - Math.Round(exponent)) < SameDigitsTolerance;
    }

    private static Diagnostic? CheckRange(Swath swath, double before, double after, double allowedDegrees) =>
        Math.Abs(after - before) > allowedDegrees + Rounding
            ? PlausibilityRules.CreateWarning(
                SuccessionRules.LargeChange,
                $"found {after}, expected the previous {before} within {allowedDegrees:G3} degrees",
                $"no published product has moved a nominal beam; {SuccessionRules.AdviseIgnoring(swath.ToString())}"
            )
            : null;
}
