using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;

namespace AuxCalBinding.Features.Succession;

/// <summary>The constants and the nominal beam of an imaging swath stay near what they were.</summary>
internal static class ScalarChangeRule
{
    // ESA has moved a noise factor by 3 dB, where it moved no gain by 1 dB.
    private const double NoiseLeeway = 3;
    private const double DegreesPerDb = 0.1;
    private const double Rounding = 1e-9;

    public static void Apply(RecordPair pair, RecordPair[] all, double toleranceDb)
    {
        foreach (ScalarField field in ScalarField.InOrder.Where(field => pair.MakesImages && field != field.Pattern?.Increment))
        {
            double before = field.GetValue(pair.Old);
            if (pair.New.Scalar(field) is not { } after || after == before || !double.IsFinite(after) || !double.IsFinite(before))
            {
                continue;
            }

            Fault? fault = field.Pattern is null
                ? OfSwap(pair, field, all)
                    ?? OfConstant(before, after, toleranceDb * (field == ScalarField.AbsoluteConstant ? 1 : NoiseLeeway))
                : OfRange(before, after, toleranceDb * DegreesPerDb);
            if (fault is not null)
            {
                pair.New.Report(field, fault);
            }
        }
    }

    private static Fault? OfSwap(RecordPair pair, ScalarField field, RecordPair[] all) =>
        Array.Find(
            all,
            other =>
                other.Old.Swath == pair.Old.Swath
                && other.New.Scalar(field) == field.GetValue(pair.Old)
                && pair.New.Scalar(field) == field.GetValue(other.Old)
        )
            is { } partner
            ? PlausibilityRules.Warning(
                SuccessionRules.LikelySlip,
                $"found {pair.New.Scalar(field)}, which {partner.Old} had before",
                "the polarisations seem to be swapped"
            )
            : null;

    private static Fault? OfConstant(double before, double after, double allowedDb)
    {
        double db = 10 * Math.Log10(after / before);
        if (Math.Abs(db) <= allowedDb + Rounding)
        {
            return null;
        }

        string mistake =
            after <= 0 ? "it seems to be in dB, or to have the wrong sign"
            : Math.Abs(db) > 9 && Math.Abs(Math.IEEERemainder(db, 10)) < 1 ? "the decimal point seems to be lost or misplaced"
            : "if it is meant, raise the tolerance";
        return PlausibilityRules.Warning(
            SuccessionRules.LargeChange,
            $"found {after}, expected the previous {before} within {allowedDb:G3} dB",
            mistake
        );
    }

    private static Fault? OfRange(double before, double after, double allowed) =>
        Math.Abs(after - before) > allowed + Rounding
            ? PlausibilityRules.Warning(
                SuccessionRules.LargeChange,
                $"found {after}, expected the previous {before} within {allowed:G3} degrees",
                "no published product has moved a nominal beam"
            )
            : null;
}
