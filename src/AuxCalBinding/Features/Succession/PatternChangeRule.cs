using AuxCalBinding.Features.Comparison;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;
using static System.FormattableString;

namespace AuxCalBinding.Features.Succession;

/// <summary>Where a pattern makes images, it has moved by no more than the tolerance, and not in the way of a known slip.</summary>
internal static class PatternChangeRule
{
    // A change of just the tolerance must not fail by its last bits.
    private const double RoundingDb = 1e-9;

    public static void Apply(RecordPair pair, PatternField field, RecordPair[] all, double toleranceDb)
    {
        if (
            field.Of(pair.Old) is not { IsPlaceholder: false, Grid.CanInterpolate: true } before
            || pair.New.Pattern(field) is not { Grid.CanInterpolate: true } after
            || pair.New.Scalar(field.Increment) is null
            || (field == PatternField.AzimuthElement && !Modes.IsSteered(pair.Old.Swath))
            || (before.Grid == after.Grid && before.Numbers.SequenceEqual(after.Numbers))
        )
        {
            return;
        }

        if ((after.IsPlaceholder ? OfPlaceholder(pair) : OfTable(pair, field, all, toleranceDb)) is { } fault)
        {
            pair.New.Report(field, fault);
        }
    }

    // Published products of version 2.9 have no azimuth pattern for WV.
    private static Fault? OfPlaceholder(RecordPair pair) =>
        pair.MakesImages && (pair.New.Version.HasPhase || Modes.Of(pair.Old.Swath) != "WV")
            ? PlausibilityRules.Warning(
                SuccessionRules.LikelySlip,
                $"found a placeholder, expected a pattern as before",
                "it seems to be lost"
            )
            : null;

    private static Fault? OfTable(RecordPair pair, PatternField field, RecordPair[] all, double toleranceDb)
    {
        (AntennaPattern before, AntennaPattern after) = (field.Of(pair.Old)!, pair.New.Pattern(field)!);
        string part = field == PatternField.Elevation ? "nominal beam" : "main lobe";
        var change = BeamDifference.Between(before, after);
        (double db, double phase) = (Largest(change?.ChangesDb), Largest(change?.PhaseChanges));
        double allowedPhase = toleranceDb * PatternComparer.RadiansPerDb;
        bool isLarge = pair.MakesImages && (change is null || db > toleranceDb + RoundingDb || phase > allowedPhase + RoundingDb);
        string found =
            change is null ? $"found a table that cannot be compared with the previous one all over the {part}"
            : change.PhaseChanges is null ? Invariant($"found a change of up to {Math.Round(db, 6):G3} dB in the {part}")
            : Invariant($"found a change of up to {Math.Round(db, 6):G3} dB and {Math.Round(phase, 6):G3} rad in the {part}");
        if (SlipFinder.Find(pair, field, all, isLarge) is { } slip)
        {
            return PlausibilityRules.Warning(SuccessionRules.LikelySlip, $"{found}", slip);
        }

        if (!isLarge)
        {
            return null;
        }

        if (change is null)
        {
            return PlausibilityRules.Warning(SuccessionRules.LargeChange, $"{found}", "its length, increment or ranges may be wrong");
        }

        string bound = Invariant($"{toleranceDb} dB") + (change.PhaseChanges is null ? "" : Invariant($" and {allowedPhase:G3} rad"));
        return PlausibilityRules.Warning(
            SuccessionRules.LargeChange,
            $"{found}, expected at most {bound}",
            "if it is meant, raise the tolerance"
        );
    }

    // A NaN is an error of its own, and a value that mends one has changed by nothing that can be measured.
    private static double Largest(IEnumerable<double>? changes) =>
        (changes ?? []).Where(change => !double.IsNaN(change)).Select(Math.Abs).DefaultIfEmpty().Max();
}
