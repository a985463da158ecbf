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

        List<Diagnostic> listWarnings = [.. CheckSatellite()];
        if (isComplete)
        {
            listWarnings.AddRange(CheckForLostRecords(old, pairs));
            listWarnings.AddRange(CheckOrder(old, pairs));
            ReportInsertedRecords(old, current);
            listWarnings.AddRange(CheckVersion(version));
        }

        return [.. listWarnings.Select(LocateAtList), .. violations.Select(violation => violation.Diagnostic)];

        // The warning for a lost record has no place in the file either, but keeps the path that names the record.
        Diagnostic LocateAtList(Diagnostic warning) =>
            warning with
            {
                ElementPath = warning.ElementPath ?? RecordLocations.RecordList,
                Offset = positions.GetOffset(calibration, ElementNames.RecordList, number: null),
            };
    }

    /// <summary>Tells how to accept a large change in one swath or one element. A higher tolerance would accept changes anywhere.</summary>
    public static string AdviseIgnoring(string scope) => $"if it is meant, accept it with the ignore entry {LargeChange}:{scope}";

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

        foreach (CalibrationParams lost in old.Except(pairs.Select(pair => pair.Old)))
        {
            Diagnostic warning = PlausibilityRules.CreateWarning(
                LostRecord,
                $"found no record for {lost}, which the previous product has",
                "it seems to have been dropped or renamed"
            );
            yield return warning with
            {
                ElementPath = RecordLocations.LocateRecord(lost, Array.IndexOf(old, lost) + 1),
            };
        }
    }

    // The pairs are in the order of the new product. The warning quotes the first record that is out of order, but it stands for the
    // whole list. It therefore belongs to no record, so that accepting one record's findings cannot hide it.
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

    private void ReportInsertedRecords(CalibrationParams[] old, RecordCheck[] current)
    {
        // If the previous product lacks a usual record, inserting one may move the others back to their usual positions.
        if (current.Length <= old.Length || MissingRecordRule.ListMissingRecords(previous.Calibration).Any())
        {
            return;
        }

        HashSet<string> oldNames = [.. old.Select(record => record.ToString())];
        int lastOldIndex = Array.FindLastIndex(current, check => oldNames.Contains(GetName(check)));
        foreach (RecordCheck inserted in current.Take(lastOldIndex).Where(check => !oldNames.Contains(GetName(check))))
        {
            inserted.ReportAtSwath(
                PlausibilityRules.CreateWarning(
                    ReorderedRecords,
                    $"found the new record {inserted.Record} among those of the previous product, expected it after them",
                    WhyOrderMatters
                )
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
