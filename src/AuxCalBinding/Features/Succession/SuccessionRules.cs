using AuxCalBinding.Model;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Features.Succession;

/// <summary>
/// Runs the rules that compare a product with the previous one, and warn of changes that were probably not meant. The string constants
/// are the rule names, which are permanent, and docs/rules.md explains each.
/// </summary>
/// <param name="previous">The previous product.</param>
/// <param name="toleranceDb">The largest change of gain that passes.</param>
/// <param name="identity">The identity of the product that is checked, or null if it has no manifest.</param>
internal sealed class SuccessionRules(AuxCalDocument previous, double toleranceDb, ProductIdentity? identity)
{
    public const string LargeChange = "large-change";
    public const string LikelySlip = "likely-slip";
    public const string LostRecord = "lost-record";
    public const string ReorderedRecords = "reordered-records";

    internal const double DefaultToleranceDb = 1;

    private const string WhyOrderMatters = "some processors pick records by position";

    /// <summary>Compares a model with the previous product. The parameters are those of <see cref="OptionalRules"/>.</summary>
    public List<Diagnostic> Apply(AuxiliaryCalibration calibration, FormatVersion version, IElementPositions positions, bool isComplete)
    {
        List<Violation> violations = [];
        RecordCheck[] current = [.. RecordCheck.ForIdentifiedRecords(calibration, version, positions, violations).DistinctBy(GetName)];
        CalibrationParams[] old = [.. previous.Calibration.CalibrationParamsList.DistinctBy(record => record.ToString())];
        RecordPair[] pairs = [.. current.Join(old, GetName, record => record.ToString(), (check, before) => new RecordPair(before, check))];
        foreach (RecordPair pair in pairs)
        {
            Array.ForEach(PatternField.All, field => PatternChangeRule.Apply(pair, field, pairs, toleranceDb));
            ScalarChangeRule.Apply(pair, pairs, toleranceDb);
        }

        List<Diagnostic> productWarnings = [.. CheckSatellite()];
        if (isComplete)
        {
            productWarnings.AddRange(CheckForLostRecords(old, pairs));
            productWarnings.AddRange(CheckOrder(old, pairs));
            productWarnings.AddRange(CheckForInsertedRecord(old, current));
            productWarnings.AddRange(CheckVersion(version));
        }

        return [.. productWarnings.Select(LocateAtList), .. violations.Select(violation => violation.Diagnostic)];

        Diagnostic LocateAtList(Diagnostic warning) =>
            warning with
            {
                ElementPath = RecordLocations.RecordList,
                Offset = positions.GetOffset(calibration, ElementNames.RecordList, number: null),
            };
    }

    private static string GetName(RecordCheck check) => check.Record.ToString();

    private static IEnumerable<Diagnostic> CheckForLostRecords(CalibrationParams[] old, RecordPair[] pairs)
    {
        // Without this warning, any product would pass against an empty one.
        if (old.Length == 0)
        {
            yield return PlausibilityRules.CreateWarning(
                LargeChange,
                $"found no records in the previous product",
                "nothing could be compared"
            );
        }

        IEnumerable<CalibrationParams> lost = old.Except(pairs.Select(pair => pair.Old));
        foreach (var lostOfSwath in lost.GroupBy(record => record.Swath))
        {
            yield return PlausibilityRules.CreateWarning(
                LostRecord,
                $"found no record for {string.Join(", ", lostOfSwath)}, which the previous product has",
                "records seem to have been dropped or renamed"
            );
        }
    }

    // The pairs are in the order of the new product. Only the first record that is out of order is reported.
    private static IEnumerable<Diagnostic> CheckOrder(CalibrationParams[] old, RecordPair[] pairs)
    {
        CalibrationParams[] inNewOrder = Array.ConvertAll(pairs, pair => pair.Old);
        foreach ((CalibrationParams expected, CalibrationParams found) in old.Intersect(inNewOrder).Zip(inNewOrder))
        {
            if (found != expected)
            {
                yield return PlausibilityRules.CreateWarning(
                    ReorderedRecords,
                    $"found {found} before {expected}, expected the order of the previous product",
                    WhyOrderMatters
                );
                yield break;
            }
        }
    }

    private IEnumerable<Diagnostic> CheckForInsertedRecord(CalibrationParams[] old, RecordCheck[] current)
    {
        // If the previous product lacks a usual record, inserting one may move the others back to their usual positions.
        if (current.Length <= old.Length || MissingRecordRule.ListMissingRecords(previous.Calibration).Any())
        {
            yield break;
        }

        IEnumerable<string> namesAtOldPositions = current.Take(old.Length).Select(GetName);
        if (namesAtOldPositions.Except(old.Select(record => record.ToString())).FirstOrDefault() is { } inserted)
        {
            yield return PlausibilityRules.CreateWarning(
                ReorderedRecords,
                $"found the new record {inserted} among those of the previous product, expected it after them",
                WhyOrderMatters
            );
        }
    }

    // Data that is packed for the wrong satellite has the same numbers as its predecessor, so only the manifests show the mistake. The
    // bundled sample describes no real satellite, and may be packed for any.
    private IEnumerable<Diagnostic> CheckSatellite()
    {
        if (
            identity?.Mission is { } found
            && previous.Manifest?.Mission is { } expected
            && found != expected
            && !AuxCalSample.IsSourceOf(previous)
        )
        {
            yield return PlausibilityRules.CreateWarning(
                LikelySlip,
                $"found a product of {found}, expected one of {expected} as before",
                "each satellite has its own antenna"
            );
        }
    }

    private IEnumerable<Diagnostic> CheckVersion(FormatVersion version)
    {
        // A product of version 2.9 can be valid later than one of 2.10. If it was generated earlier, it has not lost the phase.
        bool isDowngrade = !version.HasPhase && previous.Schema.Version.HasPhase;
        bool wasGeneratedEarlier = identity?.Generation < previous.Manifest?.Generation;
        if (isDowngrade && !wasGeneratedEarlier)
        {
            yield return PlausibilityRules.CreateWarning(
                LikelySlip,
                $"found version {version.Name}, expected {previous.SchemaVersion} as before",
                "the phase is lost"
            );
        }
    }
}
