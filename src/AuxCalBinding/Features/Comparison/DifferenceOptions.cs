using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding;

/// <summary>What counts as a difference between two products.</summary>
public sealed record DifferenceOptions
{
    /// <summary>
    /// A pattern counts as unchanged if no gain moves by more than this, in dB, and no phase by more than the same relative
    /// amount, 0.23 rad for each dB. Scalars are always compared exactly.
    /// </summary>
    public double ToleranceDb
    {
        get;
        init => field = OptionGuards.RequireTolerance(value, nameof(ToleranceDb));
    }

    /// <summary>
    /// Whether only the change in <see cref="PatternDifference.InBeam"/> counts. A pattern whose beam cannot be compared is still
    /// compared as a whole.
    /// </summary>
    public bool InBeamOnly { get; init; }

    /// <summary>
    /// The roll for which the nominal ranges are stated, in degrees. The default is the reference angle, 29.45. The beam moves with
    /// the antenna, so the default also fits an image with another roll.
    /// </summary>
    public double Roll
    {
        get;
        init => field = OptionGuards.RequireRoll(value, nameof(Roll));
    } = ElevationAntennaPattern.NominalRoll;

    /// <summary>Chooses the records to compare, in both products. The default is all.</summary>
    public Func<CalibrationParams, bool>? RecordFilter { get; init; }

    /// <summary>
    /// Whether a changed pattern may lack the measurements that <see cref="CalibrationDifference.Summary"/> does not use. They take most of
    /// the time of a comparison. Which patterns count as changed is not affected.
    /// </summary>
    internal bool IsForSummaryOnly { get; init; }
}
