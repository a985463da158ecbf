namespace AuxCalBinding;

/// <summary>How an image changes along range at one time. The lists have one item for each sample of <see cref="Pattern"/>.</summary>
public sealed class RangeCorrection
{
    internal RangeCorrection(AnnotatedPattern pattern, double[] changesDb, double[]? phaseChanges)
    {
        Pattern = pattern;
        ChangesDb = changesDb;
        PhaseChanges = phaseChanges;
    }

    /// <summary>The time, the slant range times and the elevation angles that the correction is for.</summary>
    public AnnotatedPattern Pattern { get; }

    /// <summary>The new intensity minus the old, in dB. Multiply pixels, which are amplitudes, by <c>10^(dB / 20)</c>.</summary>
    public IReadOnlyList<double> ChangesDb { get; }

    /// <summary>The new phase minus the old, in radians from -pi to pi; null for a GRD, or if a pattern has no phase.</summary>
    public IReadOnlyList<double>? PhaseChanges { get; }
}
