namespace AuxCalBinding;

/// <summary>What a repair may do beyond mending the form of a file.</summary>
public sealed record RepairOptions
{
    /// <summary>
    /// Whether to replace NaNs in patterns: by interpolation between their neighbours, or at an end by the nearest value.
    /// A run is left if it is longer than both three values and a tenth of its pattern.
    /// </summary>
    public bool FillGaps { get; init; }
}
