namespace AuxCalBinding;

/// <summary>What else an <see cref="ImageImpact"/> takes into account.</summary>
public sealed record ImpactOptions
{
    /// <summary>The AUX_CAL product that the image was made with. Without it, the old pattern comes from the annotation.</summary>
    public AuxCalDocument? OldProduct { get; init; }

    /// <summary>The AUX_PP1 product that the image was made with. Give both this and <see cref="NewProcessingGains"/>, or neither.</summary>
    public ProcessingGains? OldProcessingGains { get; init; }

    /// <summary>The AUX_PP1 product that goes with the new AUX_CAL product.</summary>
    public ProcessingGains? NewProcessingGains { get; init; }

    /// <summary>Chooses among the image's swaths and polarisations. The products need records only for those. The default is all.</summary>
    public Func<Swath, Polarisation, bool>? SwathFilter { get; init; }
}
