using AuxCalBinding.Features.Comparison;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;
using static System.FormattableString;

namespace AuxCalBinding.Features.Succession;

/// <summary>
/// Warns if a pattern has changed by more than the tolerance in the part that images use, or if its change looks like a common mistake.
/// </summary>
internal static class PatternChangeRule
{
    // A change of exactly the tolerance must not fail because of a rounding error.
    private const double RoundingDb = 1e-9;

    public static void Apply(RecordPair pair, PatternField field, RecordPair[] allPairs, double toleranceDb)
    {
        // A pattern that cannot be evaluated is reported by other rules.
        if (
            field.GetPattern(pair.Old) is not { IsPlaceholder: false, Grid.CanInterpolate: true } before
            || pair.New.GetPattern(field) is not { Grid.CanInterpolate: true } after
            || pair.New.GetScalar(field.Increment) is null
        )
        {
            return;
        }

        bool isUnusedElementPattern = field == PatternField.AzimuthElement && !SwathModes.IsSteered(pair.Old.Swath);
        bool isUnchanged = before.Grid == after.Grid && before.StoredNumbers.SequenceEqual(after.StoredNumbers);
        if (isUnusedElementPattern || isUnchanged)
        {
            return;
        }

        Diagnostic? warning = after.IsPlaceholder ? CheckNewPlaceholder(pair) : CheckChange(pair, field, allPairs, toleranceDb);
        if (warning is not null)
        {
            pair.New.Report(field, warning);
        }
    }

    private static Diagnostic? CheckNewPlaceholder(RecordPair pair)
    {
        // Published products of version 2.9 have a placeholder as the azimuth pattern of WV.
        bool isWaveModeOfVersion29 = !pair.New.Version.HasPhase && SwathModes.GetMode(pair.Old.Swath) == "WV";
        if (!pair.IsImaging || isWaveModeOfVersion29)
        {
            return null;
        }

        return PlausibilityRules.CreateWarning(
            SuccessionRules.LikelySlip,
            $"found a placeholder, expected a pattern as before",
            "it seems to be lost"
        );
    }

    private static Diagnostic? CheckChange(RecordPair pair, PatternField field, RecordPair[] allPairs, double toleranceDb)
    {
        var change = BeamDifference.Between(field.GetPattern(pair.Old)!, pair.New.GetPattern(field)!);
        double allowedPhase = toleranceDb * PatternComparer.RadiansPerDb;
        bool isOverTolerance =
            change is null
            || MaxMagnitude(change.ChangesDb) > toleranceDb + RoundingDb
            || MaxMagnitude(change.PhaseChanges) > allowedPhase + RoundingDb;
        bool isLarge = pair.IsImaging && isOverTolerance;
        string found = DescribeChange(change, field);
        if (PatternMistakeFinder.Find(pair, field, allPairs, isLarge) is { } mistake)
        {
            return PlausibilityRules.CreateWarning(SuccessionRules.LikelySlip, $"{found}", mistake);
        }

        if (!isLarge)
        {
            return null;
        }

        if (change is null)
        {
            return PlausibilityRules.CreateWarning(SuccessionRules.LargeChange, $"{found}", "its length, increment or ranges may be wrong");
        }

        string limit = change.PhaseChanges is null
            ? Invariant($"{toleranceDb} dB")
            : Invariant($"{toleranceDb} dB and {allowedPhase:G3} rad");
        return PlausibilityRules.CreateWarning(
            SuccessionRules.LargeChange,
            $"{found}, expected at most {limit}",
            "if it is meant, raise the tolerance"
        );
    }

    private static string DescribeChange(BeamDifference? change, PatternField field)
    {
        string part = field == PatternField.Elevation ? "nominal beam" : "main lobe";
        if (change is null)
        {
            return $"found a table that cannot be compared with the previous one all over the {part}";
        }

        // Rounding makes a change that is only numerical noise print as 0.
        double db = Math.Round(MaxMagnitude(change.ChangesDb), 6);
        double phase = Math.Round(MaxMagnitude(change.PhaseChanges), 6);
        return change.PhaseChanges is null
            ? Invariant($"found a change of up to {db:G3} dB in the {part}")
            : Invariant($"found a change of up to {db:G3} dB and {phase:G3} rad in the {part}");
    }

    // Changes of NaN are ignored. A new NaN is reported by another rule, and the repair of an old NaN has no size.
    private static double MaxMagnitude(IEnumerable<double>? changes) =>
        (changes ?? []).Where(change => !double.IsNaN(change)).Select(Math.Abs).DefaultIfEmpty().Max();
}
