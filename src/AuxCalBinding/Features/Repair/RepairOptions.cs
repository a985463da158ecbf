namespace AuxCalBinding;

/// <summary>What a repair may do beyond mending the form of a file.</summary>
public sealed record RepairOptions
{
    /// <summary>
    /// Whether to replace NaNs in patterns: by interpolation between their neighbours, or at an end by the nearest value.
    /// A run is left if it is longer than both three values and a tenth of its pattern. Where images are made, it is left unless
    /// such a run can be filled to 0.05 dB in every published pattern: that is up to three values in a nominal beam.
    /// </summary>
    public bool FillGaps { get; init; }
}
