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

        IEnumerable<Diagnostic> warnings = after.IsPlaceholder
            ? CheckNewPlaceholder(pair)
            : CheckChange(pair, field, allPairs, toleranceDb);
        foreach (Diagnostic warning in warnings)
        {
            pair.New.Report(field, warning);
        }
    }

    private static IEnumerable<Diagnostic> CheckNewPlaceholder(RecordPair pair)
    {
        // Published products of version 2.9 have a placeholder as the azimuth pattern of WV.
        bool isWaveModeOfVersion29 = !pair.New.Version.HasPhase && SwathModes.GetMode(pair.Old.Swath) == "WV";
        if (pair.IsImaging && !isWaveModeOfVersion29)
        {
            yield return PlausibilityRules.CreateWarning(
                SuccessionRules.LikelySlip,
                $"found a placeholder, expected a pattern as before",
                "it seems to be lost"
            );
        }
    }

    // A mistake that explains only part of a large change gets both warnings, so that accepting one of them does not hide the other.
    private static IEnumerable<Diagnostic> CheckChange(RecordPair pair, PatternField field, RecordPair[] allPairs, double toleranceDb)
    {
        var change = BeamDifference.InImagedAngles(field.GetPattern(pair.Old)!, pair.New.GetPattern(field)!);
        bool isOverTolerance = change is null || ChangeSize.Of(change.ChangesDb, change.PhaseChanges).Exceeds(toleranceDb);
        bool isLarge = pair.IsImaging && isOverTolerance;
        string found = DescribeChange(change, field);
        PatternMistake? mistake = PatternMistakeFinder.Find(pair, field, allPairs, isLarge);
        if (mistake is not null)
        {
            yield return PlausibilityRules.CreateWarning(SuccessionRules.LikelySlip, $"{found}", mistake.Description);
        }

        if (!isLarge || mistake?.ExplainsChangeWithin(toleranceDb) == true)
        {
            yield break;
        }

        string advice = SuccessionRules.AdviseIgnoring(pair.Old.Swath.ToString());
        if (change is null)
        {
            yield return PlausibilityRules.CreateWarning(
                SuccessionRules.LargeChange,
                $"{found}",
                $"its length, increment or ranges may be wrong; {advice}"
            );
            yield break;
        }

        string limit = change.PhaseChanges is null
            ? Invariant($"{toleranceDb} dB")
            : Invariant($"{toleranceDb} dB and {toleranceDb * PatternComparer.RadiansPerDb:G3} rad");
        yield return PlausibilityRules.CreateWarning(
            SuccessionRules.LargeChange,
            $"{found}, expected at most {limit}",
            mistake is null ? advice : "the likely mistake explains only part of it"
        );
    }

    private static string DescribeChange(BeamDifference? change, PatternField field)
    {
        string part = field == PatternField.Elevation ? "imaged angles" : "main lobe";
        if (change is null)
        {
            return $"found a table that cannot be compared with the previous one all over the {part}";
        }

        // Rounding makes a change that is only numerical noise print as 0.
        var size = ChangeSize.Of(change.ChangesDb, change.PhaseChanges);
        double db = Math.Round(size.GainDb, 6);
        double phase = Math.Round(size.Phase, 6);
        return change.PhaseChanges is null
            ? Invariant($"found a change of up to {db:G3} dB in the {part}")
            : Invariant($"found a change of up to {db:G3} dB and {phase:G3} rad in the {part}");
    }
}
