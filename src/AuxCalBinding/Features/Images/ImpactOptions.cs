namespace AuxCalBinding;

/// <summary>The optional inputs of an <see cref="ImageImpact"/>.</summary>
public sealed record ImpactOptions
{
    /// <summary>The AUX_CAL product that the image was made with. Without it, the old pattern comes from the annotation.</summary>
    public AuxCalDocument? OldProduct { get; init; }

    /// <summary>
    /// The AUX_PP1 product that the image was made with. Give both this and <see cref="NewProcessingGains"/>, or neither.
    /// </summary>
    public ProcessingGains? OldProcessingGains { get; init; }

    /// <summary>The AUX_PP1 product that goes with the new AUX_CAL product.</summary>
    public ProcessingGains? NewProcessingGains { get; init; }

    /// <summary>
    /// Selects which of the image's swaths and polarisations to include. The products need records only for those. Null includes all.
    /// </summary>
    public Func<Swath, Polarisation, bool>? SwathFilter { get; init; }
}
