using AuxCalBinding.Features.Images;

namespace AuxCalBinding;

/// <summary>How one swath of an image changes in one polarisation. The figures are over all samples of all its corrections.</summary>
public sealed class SwathImpact
{
    private readonly Lazy<CorrectionSurface> _surface;

    internal SwathImpact(RangeCorrection[] corrections)
    {
        _surface = new(() => new CorrectionSurface(corrections));
        (Corrections, Swath, Polarisation) = (corrections, corrections[0].Pattern.Swath, corrections[0].Pattern.Polarisation);
        IEnumerable<double> changes = corrections.SelectMany(correction => correction.ChangesDb);
        (MinDb, MeanDb, MaxDb) = (changes.Min(), changes.Average(), changes.Max());
        if (corrections.All(correction => correction.PhaseChanges is not null))
        {
            IEnumerable<double> phases = corrections.SelectMany(correction => correction.PhaseChanges!);
            (MinPhase, MaxPhase) = (phases.Min(), phases.Max());
        }
    }

    /// <summary>The swath.</summary>
    public Swath Swath { get; }

    /// <summary>The polarisation.</summary>
    public Polarisation Polarisation { get; }

    /// <summary>The least change of intensity, new minus old, in dB.</summary>
    public double MinDb { get; }

    /// <summary>The mean of the changes in dB.</summary>
    public double MeanDb { get; }

    /// <summary>The greatest change of intensity, new minus old, in dB.</summary>
    public double MaxDb { get; }

    /// <summary>The least change of phase in radians; null for a GRD, or if a pattern has no phase.</summary>
    public double? MinPhase { get; }

    /// <summary>The greatest change of phase in radians; null for a GRD, or if a pattern has no phase.</summary>
    public double? MaxPhase { get; }

    /// <summary>The part of each change that comes from the processing gains, in dB; null if they are left out.</summary>
    public double? ProcessingGainChangeDb { get; internal init; }

    /// <summary>The absolute calibration constant of the old product, or else of the image's calibration annotation, or null.</summary>
    public double? OldAbsoluteConstant { get; internal init; }

    /// <summary>The absolute calibration constant of the new product. Tools disagree on its use, so no figure includes it.</summary>
    public double NewAbsoluteConstant { get; internal init; }

    /// <summary>One correction for each annotated pattern, in the order of time.</summary>
    public IReadOnlyList<RangeCorrection> Corrections { get; }

    /// <summary>How far the old product is from the annotation at most, in dB and radians; zero without one.</summary>
    internal (double Db, double Phase) OldProductError { get; init; }

    /// <summary>The swath's records. The old one is null without the old product.</summary>
    internal (CalibrationParams? Old, CalibrationParams New) Records { get; init; }

    /// <summary>
    /// Gives the change of intensity at a point, new minus old, in dB. It is linear between the samples in time and in range, and beyond
    /// them the nearest one holds. Nothing is interpolated between two images of wave mode.
    /// </summary>
    /// <param name="azimuthTime">The zero-Doppler time. One of unspecified kind is taken as UTC.</param>
    /// <param name="slantRangeTime">The two-way slant range time, in seconds.</param>
    /// <exception cref="ArgumentOutOfRangeException">The slant range time is not finite.</exception>
    public double ChangeDbAt(DateTime azimuthTime, double slantRangeTime) => _surface.Value.DbAt(azimuthTime, slantRangeTime);

    /// <summary>Like <see cref="ChangeDbAt"/> for the phase, in radians from -pi to pi; null for a GRD, or if a pattern has no phase.</summary>
    /// <inheritdoc cref="ChangeDbAt" path="/param|/exception"/>
    public double? PhaseChangeAt(DateTime azimuthTime, double slantRangeTime) =>
        MinPhase is null ? null : _surface.Value.PhaseAt(azimuthTime, slantRangeTime);

    /// <summary>Gives the swath and the polarisation, such as "IW1 VV".</summary>
    public override string ToString() => $"{Swath} {Polarisation}";
}
