namespace AuxCalBinding;

/// <summary>Options that allow a repair to change values, and not only the form of a file.</summary>
public sealed record RepairOptions
{
    /// <summary>
    /// Whether to replace NaN values in patterns, by interpolation between their neighbours or, at the end of a pattern, by the nearest
    /// value. A run of NaN is not filled if it is longer than both three values and a tenth of its pattern. At angles that images are made
    /// from, a run is filled only if one of its length can be filled to within 0.05 dB in every published pattern. In a nominal beam, that
    /// is up to three values.
    /// </summary>
    public bool FillGaps { get; init; }
}
