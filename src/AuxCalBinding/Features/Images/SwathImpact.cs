using AuxCalBinding.Features.Images;

namespace AuxCalBinding;

/// <summary>
/// How one swath of an image changes in one polarisation. The minima, maxima and mean are taken over all samples of all its
/// <see cref="Corrections"/>.
/// </summary>
public sealed class SwathImpact
{
    private readonly Lazy<CorrectionInterpolator> _interpolator;

    internal SwathImpact(RangeCorrection[] corrections)
    {
        _interpolator = new(() => new CorrectionInterpolator(corrections));
        Corrections = corrections;
        Swath = corrections[0].Pattern.Swath;
        Polarisation = corrections[0].Pattern.Polarisation;
        IEnumerable<double> changes = corrections.SelectMany(correction => correction.ChangesDb);
        MinDb = changes.Min();
        MeanDb = changes.Average();
        MaxDb = changes.Max();
        if (corrections.All(correction => correction.PhaseChanges is not null))
        {
            IEnumerable<double> phases = corrections.SelectMany(correction => correction.PhaseChanges!);
            MinPhase = phases.Min();
            MaxPhase = phases.Max();
        }
    }

    /// <summary>The swath.</summary>
    public Swath Swath { get; }

    /// <summary>The polarisation.</summary>
    public Polarisation Polarisation { get; }

    /// <summary>The minimum change of intensity, new minus old, in dB.</summary>
    public double MinDb { get; }

    /// <summary>The mean of the changes in dB.</summary>
    public double MeanDb { get; }

    /// <summary>The maximum change of intensity, new minus old, in dB.</summary>
    public double MaxDb { get; }

    /// <summary>The minimum change of phase in radians; null for a GRD, or if a pattern has no phase.</summary>
    public double? MinPhase { get; }

    /// <summary>The maximum change of phase in radians; null for a GRD, or if a pattern has no phase.</summary>
    public double? MaxPhase { get; }

    /// <summary>The part of each change that comes from the processing gains, in dB; null if they are left out.</summary>
    public double? ProcessingGainChangeDb { get; internal init; }

    /// <summary>
    /// The absolute calibration constant of the old product or, without one, of the image's calibration annotation. It is null if
    /// neither is available.
    /// </summary>
    public double? OldAbsoluteConstant { get; internal init; }

    /// <summary>The absolute calibration constant of the new product. Tools disagree on its use, so the changes omit it.</summary>
    public double NewAbsoluteConstant { get; internal init; }

    /// <summary>One correction for each annotated pattern, in the order of time.</summary>
    public IReadOnlyList<RangeCorrection> Corrections { get; }

    /// <summary>The largest difference between the old product's pattern and the annotation, in dB and radians; zero without one.</summary>
    internal (double Db, double Phase) OldProductError { get; init; }

    /// <summary>The swath's records in the two AUX_CAL products. The old one is null if no old product was given.</summary>
    internal (CalibrationParams? Old, CalibrationParams New) Records { get; init; }

    /// <summary>
    /// Returns the change of intensity at a point, new minus old, in dB. It is interpolated linearly between the samples in time and in
    /// range, and beyond them the nearest sample is used. Nothing is interpolated between two images of wave mode.
    /// </summary>
    /// <param name="azimuthTime">The zero-Doppler time. A time of unspecified kind is taken as UTC.</param>
    /// <param name="slantRangeTime">The two-way slant range time, in seconds.</param>
    /// <exception cref="ArgumentOutOfRangeException">The slant range time is not finite.</exception>
    public double ChangeDbAt(DateTime azimuthTime, double slantRangeTime) => _interpolator.Value.GetChangeDb(azimuthTime, slantRangeTime);

    /// <summary>
    /// Returns the change of phase at a point, in radians from -pi to pi, interpolated as in <see cref="ChangeDbAt"/>. It is null for a
    /// GRD, or if a pattern has no phase.
    /// </summary>
    /// <inheritdoc cref="ChangeDbAt" path="/param|/exception"/>
    public double? PhaseChangeAt(DateTime azimuthTime, double slantRangeTime) =>
        MinPhase is null ? null : _interpolator.Value.GetPhaseChange(azimuthTime, slantRangeTime);

    /// <summary>Returns the swath and the polarisation, such as "IW1 VV".</summary>
    public override string ToString() => $"{Swath} {Polarisation}";
}
