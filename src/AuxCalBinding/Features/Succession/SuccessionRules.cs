using AuxCalBinding.Model;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Features.Succession;

/// <summary>
/// Warns of what a product should not have changed since the one before. The names are permanent; docs/rules.md explains each.
/// </summary>
/// <param name="previous">The product before.</param>
/// <param name="toleranceDb">The largest change of gain that passes.</param>
/// <param name="identity">That of the product being checked, if it has one.</param>
internal sealed class SuccessionRules(AuxCalDocument previous, double toleranceDb, ProductIdentity? identity)
{
    public const string LargeChange = "large-change";
    public const string LikelySlip = "likely-slip";
    public const string LostRecord = "lost-record";
    public const string Reordered = "reordered-records";

    internal const double DefaultToleranceDb = 1;

    /// <inheritdoc cref="FurtherRules"/>
    public List<Fault> Apply(AuxiliaryCalibration calibration, FormatVersion version, IPositions positions, bool isComplete)
    {
        List<Violation> violations = [];
        RecordCheck[] current = [.. RecordCheck.Identified(calibration, version, positions, violations).DistinctBy(NameOf)];
        CalibrationParams[] old = [.. previous.Calibration.CalibrationParamsList.DistinctBy(record => record.ToString())];
        RecordPair[] pairs = [.. current.Join(old, NameOf, record => record.ToString(), (check, before) => new RecordPair(before, check))];
        foreach (RecordPair pair in pairs)
        {
            Array.ForEach(PatternField.All, field => PatternChangeRule.Apply(pair, field, pairs, toleranceDb));
            ScalarChangeRule.Apply(pair, pairs, toleranceDb);
        }

        IEnumerable<Fault> ofList = isComplete ? [.. OfRecords(old, pairs), .. OfInserted(old, current), .. OfVersion(version)] : [];
        return
        [
            .. OfSatellite()
                .Concat(ofList)
                .Select(fault => fault with { Place = PlaceNames.List, Offset = positions.OffsetOf(calibration, Elements.List, null) }),
            .. violations.Select(violation => violation.Fault),
        ];
    }

    private static string NameOf(RecordCheck check) => check.Record.ToString();

    private static IEnumerable<Fault> OfRecords(CalibrationParams[] old, RecordPair[] pairs)
    {
        // With nothing to compare, anything would pass.
        if (old.Length == 0)
        {
            yield return PlausibilityRules.Warning(LargeChange, $"found no records in the previous product", "nothing could be compared");
        }

        HashSet<CalibrationParams> kept = [.. pairs.Select(pair => pair.Old)];
        foreach (var swath in old.Where(record => !kept.Contains(record)).GroupBy(record => record.Swath))
        {
            yield return PlausibilityRules.Warning(
                LostRecord,
                $"found no record for {string.Join(", ", swath)}, which the previous product has",
                "records seem to have been dropped or renamed"
            );
        }

        if (old.Where(kept.Contains).Zip(pairs).FirstOrDefault(place => place.First != place.Second.Old) is ({ } expected, { } found))
        {
            yield return PlausibilityRules.Warning(
                Reordered,
                $"found {found.Old} before {expected}, expected the order of the previous product",
                "some processors pick records by position"
            );
        }
    }

    // One that fills a gap puts the others where they belong.
    private IEnumerable<Fault> OfInserted(CalibrationParams[] old, RecordCheck[] current) =>
        MissingRecordRule.Absent(previous.Calibration).Any()
            ? []
            : current
                .Take(old.Length)
                .Select(NameOf)
                .Except(old.Select(record => record.ToString()))
                .Take(current.Length > old.Length ? 1 : 0)
                .Select(name =>
                    PlausibilityRules.Warning(
                        Reordered,
                        $"found the new record {name} among those of the previous product, expected it after them",
                        "some processors pick records by position"
                    )
                );

    // Data that is packed for the wrong satellite differs in no number from its predecessor.
    private IEnumerable<Fault> OfSatellite()
    {
        if (
            identity?.Mission is { } found
            && previous.Manifest?.Mission is { } expected
            && found != expected
            && !AuxCalSample.IsSourceOf(previous)
        )
        {
            yield return PlausibilityRules.Warning(
                LikelySlip,
                $"found a product of {found}, expected one of {expected} as before",
                "each satellite has its own antenna"
            );
        }
    }

    // Products of 2.9 were made before those of 2.10, even where they are valid later.
    private IEnumerable<Fault> OfVersion(FormatVersion version) =>
        !version.HasPhase && previous.Schema.Version.HasPhase && !(identity?.Generation < previous.Manifest?.Generation)
            ?
            [
                PlausibilityRules.Warning(
                    LikelySlip,
                    $"found version {version.Name}, expected {previous.SchemaVersion} as before",
                    "the phase is lost"
                ),
            ]
            : [];
}

/// <summary>A record of the previous product, and the one of the same name that is being checked.</summary>
internal sealed record RecordPair(CalibrationParams Old, RecordCheck New)
{
    public bool MakesImages => Modes.Of(Old.Swath) is not null;
}
