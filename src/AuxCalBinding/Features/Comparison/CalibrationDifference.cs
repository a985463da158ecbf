using AuxCalBinding.Features.Comparison;
using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding;

/// <summary>How the values of two calibrations differ. Formatting, units labels, order and version are no differences.</summary>
public sealed class CalibrationDifference
{
    private CalibrationDifference() { }

    /// <summary>The records that only the new calibration has.</summary>
    public IReadOnlyList<CalibrationParams> Added { get; private init; } = [];

    /// <summary>The records that only the old calibration has.</summary>
    public IReadOnlyList<CalibrationParams> Removed { get; private init; } = [];

    /// <summary>The records that both have, with other values.</summary>
    public IReadOnlyList<RecordDifference> Changed { get; private init; } = [];

    /// <summary>Whether the records that both have stand in another order, which matters to processors that pick by position.</summary>
    public bool IsReordered { get; private init; }

    /// <summary>How the manifests differ, if two documents were compared and both have one. This is no difference of values.</summary>
    public IReadOnlyList<IdentityDifference> Identity { get; private init; } = [];

    /// <summary>Whether any record was added, removed or changed.</summary>
    public bool HasDifferences => Added.Count + Removed.Count + Changed.Count > 0;

    /// <summary>The change in a few words, for people, such as "IW EW: elevation 0.317 dB". Its wording may change.</summary>
    public string Summary => ChangeSummary.Of(this);

    internal bool IsSameVersion { get; private init; }

    /// <summary>Compares two calibrations of any versions.</summary>
    /// <param name="before">The old one.</param>
    /// <param name="after">The new one.</param>
    /// <param name="toleranceDb">
    /// A pattern counts as unchanged if no gain moves by more than this, in dB, and no phase by more than the same relative
    /// amount, 0.23 rad for each dB. Scalars are always compared exactly.
    /// </param>
    public static CalibrationDifference Between(AuxiliaryCalibration before, AuxiliaryCalibration after, double toleranceDb = 0)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return Compare(before, after, new DifferenceOptions { ToleranceDb = Bounds.Tolerance(toleranceDb, nameof(toleranceDb)) }, []);
    }

    /// <summary>Compares two documents of any versions: their values, and their manifests if both have one.</summary>
    /// <param name="before">The old one.</param>
    /// <param name="after">The new one.</param>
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
        Func<CalibrationParams, bool> isChosen = options.RecordFilter ?? (_ => true);
        OrderedDictionary<(string, int), CalibrationParams> old = ByName(before.CalibrationParamsList.Where(isChosen));
        OrderedDictionary<(string, int), CalibrationParams> current = ByName(after.CalibrationParamsList.Where(isChosen));
        (string, int)[] shared = [.. old.Keys.Where(current.ContainsKey)];
        return new CalibrationDifference
        {
            Identity = identity,
            IsSameVersion = before.SchemaVersion == after.SchemaVersion,
            Added = [.. current.Where(pair => !old.ContainsKey(pair.Key)).Select(pair => pair.Value)],
            Removed = [.. old.Where(pair => !current.ContainsKey(pair.Key)).Select(pair => pair.Value)],
            Changed =
            [
                .. shared
                    .Select(key => new RecordDifference(old[key], current[key], options))
                    .Where(record => record.Scalars.Count + record.Patterns.Count > 0),
            ],
            IsReordered = !shared.SequenceEqual(current.Keys.Where(old.ContainsKey)),
        };
    }

    // In a faulty file with duplicates, the second of a name is compared with the second.
    private static OrderedDictionary<(string Name, int Occurrence), CalibrationParams> ByName(IEnumerable<CalibrationParams> chosen)
    {
        Dictionary<string, int> seen = [];
        OrderedDictionary<(string, int), CalibrationParams> records = [];
        foreach (CalibrationParams record in chosen)
        {
            string name = record.ToString();
            records.Add((name, seen[name] = seen.GetValueOrDefault(name) + 1), record);
        }

        return records;
    }
}
