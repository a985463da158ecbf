using AuxCalBinding.Features.Comparison;
using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding;

/// <summary>
/// How the values of two calibrations differ. Formatting, units attributes, record order and version do not count as differences.
/// </summary>
public sealed class CalibrationDifference
{
    private CalibrationDifference() { }

    /// <summary>The records that only the new calibration has.</summary>
    public IReadOnlyList<CalibrationParams> Added { get; private init; } = [];

    /// <summary>The records that only the old calibration has.</summary>
    public IReadOnlyList<CalibrationParams> Removed { get; private init; } = [];

    /// <summary>The records that both calibrations have, but with different values.</summary>
    public IReadOnlyList<RecordDifference> Changed { get; private init; } = [];

    /// <summary>Whether the records that both have are in a different order, which matters to processors that pick by position.</summary>
    public bool IsReordered { get; private init; }

    /// <summary>
    /// How the manifests differ, if two documents were compared and both have one. <see cref="HasDifferences"/> ignores this.
    /// </summary>
    public IReadOnlyList<IdentityDifference> Identity { get; private set; } = [];

    /// <summary>Whether any record was added, removed or changed.</summary>
    public bool HasDifferences => Added.Count + Removed.Count + Changed.Count > 0;

    /// <summary>
    /// The change in a few words, for people, such as "IW EW: elevation 0.317 dB". The figure is the largest change in a nominal beam.
    /// Its wording may change.
    /// </summary>
    public string Summary => ChangeSummary.Describe(this, pattern => pattern.InBeam);

    /// <summary>The same as <see cref="Summary"/>, but its figure is the largest change at the angles that images use.</summary>
    public string SummaryInImagedAngles => ChangeSummary.Describe(this, pattern => pattern.InImagedAngles);

    internal bool IsSameVersion { get; private init; }

    /// <summary>Compares two calibrations of any versions.</summary>
    /// <param name="before">The old calibration.</param>
    /// <param name="after">The new calibration.</param>
    /// <param name="toleranceDb">
    /// A pattern counts as unchanged if no gain moves by more than this, in dB, and no phase by more than the same relative
    /// amount, 0.23 rad for each dB. Scalars are always compared exactly.
    /// </param>
    public static CalibrationDifference Between(AuxiliaryCalibration before, AuxiliaryCalibration after, double toleranceDb = 0)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        var options = new DifferenceOptions { ToleranceDb = OptionGuards.RequireTolerance(toleranceDb, nameof(toleranceDb)) };
        return Compare(before, after, options, identity: []);
    }

    /// <summary>Compares two documents of any versions: their values, and their manifests if both have one.</summary>
    /// <param name="before">The old document.</param>
    /// <param name="after">The new document.</param>
    /// <param name="options">What counts as a difference.</param>
    public static CalibrationDifference Between(AuxCalDocument before, AuxCalDocument after, DifferenceOptions options)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        ArgumentNullException.ThrowIfNull(options);
        return Compare(before.Calibration, after.Calibration, options, IdentityDifference.Between(before.Manifest, after.Manifest));
    }

    internal static CalibrationDifference Compare(
        AuxiliaryCalibration before,
        AuxiliaryCalibration after,
        DifferenceOptions options,
        IdentityDifference[] identity
    )
    {
        Func<CalibrationParams, bool> isIncluded = options.RecordFilter ?? (_ => true);
        OrderedDictionary<(string, int), CalibrationParams> old = IndexByName(before.CalibrationParamsList.Where(isIncluded));
        OrderedDictionary<(string, int), CalibrationParams> current = IndexByName(after.CalibrationParamsList.Where(isIncluded));
        (string, int)[] sharedKeys = [.. old.Keys.Where(current.ContainsKey)];
        return new CalibrationDifference
        {
            Identity = identity,
            IsSameVersion = before.SchemaVersion == after.SchemaVersion,
            Added = [.. current.Where(pair => !old.ContainsKey(pair.Key)).Select(pair => pair.Value)],
            Removed = [.. old.Where(pair => !current.ContainsKey(pair.Key)).Select(pair => pair.Value)],
            Changed =
            [
                .. sharedKeys
                    .Select(key => new RecordDifference(old[key], current[key], options))
                    .Where(record => record.Scalars.Count + record.Patterns.Count > 0),
            ],
            IsReordered = !sharedKeys.SequenceEqual(current.Keys.Where(old.ContainsKey)),
        };
    }

    /// <summary>Returns a copy with another <see cref="Identity"/>, for two more products that hold the same two sets of values.</summary>
    internal CalibrationDifference WithIdentity(IdentityDifference[] identity)
    {
        var copy = (CalibrationDifference)MemberwiseClone();
        copy.Identity = identity;
        return copy;
    }

    // An invalid file may repeat a record. The key counts occurrences, so that the second is compared with the other file's second.
    private static OrderedDictionary<(string Name, int Occurrence), CalibrationParams> IndexByName(IEnumerable<CalibrationParams> included)
    {
        Dictionary<string, int> occurrences = [];
        OrderedDictionary<(string, int), CalibrationParams> records = [];
        foreach (CalibrationParams record in included)
        {
            string name = record.ToString();
            int occurrence = occurrences.GetValueOrDefault(name) + 1;
            occurrences[name] = occurrence;
            records.Add((name, occurrence), record);
        }

        return records;
    }
}
