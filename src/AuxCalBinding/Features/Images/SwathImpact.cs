using AuxCalBinding.Features.Images;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>
/// How one swath of an image changes in one polarisation. The minima, maxima and mean are taken over all samples of all its
/// <see cref="Corrections"/>.
/// </summary>
public sealed class SwathImpact
{
    private readonly Lazy<CorrectionInterpolator> _intensityInterpolator;
    private readonly Lazy<CorrectionInterpolator> _phaseInterpolator;

    internal SwathImpact(RangeCorrection[] corrections)
    {
        _intensityInterpolator = new(() => new CorrectionInterpolator(corrections, isPhase: false));
        _phaseInterpolator = new(() => new CorrectionInterpolator(corrections, isPhase: true));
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
    public double ChangeDbAt(DateTime azimuthTime, double slantRangeTime) =>
        _intensityInterpolator.Value.InterpolatePoint(azimuthTime, slantRangeTime);

    /// <summary>Gives <see cref="ChangeDbAt(DateTime, double)"/> for each sample of a range line.</summary>
    /// <param name="azimuthTime">The zero-Doppler time of the line. A time of unspecified kind is taken as UTC.</param>
    /// <param name="slantRangeTimes">The two-way slant range times, in seconds and in any order.</param>
    /// <param name="changesDb">Receives one change in dB for each time. It may be the same memory as the times.</param>
    /// <exception cref="ArgumentOutOfRangeException">A slant range time is not finite.</exception>
    /// <exception cref="ArgumentException">The span for the results is too short, or overlaps the times from another start.</exception>
    public void ChangeDbAt(DateTime azimuthTime, ReadOnlySpan<double> slantRangeTimes, Span<double> changesDb)
    {
        ThrowIfResultsDoNotFit(slantRangeTimes, changesDb, nameof(changesDb));
        _intensityInterpolator.Value.InterpolateLine(azimuthTime, slantRangeTimes, changesDb);
    }

    /// <summary>
    /// Returns the change of phase at a point, in radians from -pi to pi, interpolated as in <see cref="ChangeDbAt(DateTime, double)"/>.
    /// It is null for a GRD, or if a pattern has no phase.
    /// </summary>
    /// <inheritdoc cref="ChangeDbAt(DateTime, double)" path="/param|/exception"/>
    public double? PhaseChangeAt(DateTime azimuthTime, double slantRangeTime) =>
        MinPhase is null ? null : _phaseInterpolator.Value.InterpolatePoint(azimuthTime, slantRangeTime);

    /// <summary>Gives <see cref="PhaseChangeAt(DateTime, double)"/> for each sample of a range line.</summary>
    /// <param name="azimuthTime">The zero-Doppler time of the line. A time of unspecified kind is taken as UTC.</param>
    /// <param name="slantRangeTimes">The two-way slant range times, in seconds and in any order.</param>
    /// <param name="phaseChanges">Receives one change in radians for each time. It may be the same memory as the times.</param>
    /// <exception cref="InvalidOperationException">The change of phase is unknown, so <see cref="MinPhase"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A slant range time is not finite.</exception>
    /// <exception cref="ArgumentException">The span for the results is too short, or overlaps the times from another start.</exception>
    public void PhaseChangeAt(DateTime azimuthTime, ReadOnlySpan<double> slantRangeTimes, Span<double> phaseChanges)
    {
        if (MinPhase is null)
        {
            throw new InvalidOperationException(
                $"{this} has no change of phase, because the image is a GRD or a pattern has no phase. MinPhase is null for such a swath."
            );
        }

        ThrowIfResultsDoNotFit(slantRangeTimes, phaseChanges, nameof(phaseChanges));
        _phaseInterpolator.Value.InterpolateLine(azimuthTime, slantRangeTimes, phaseChanges);
    }

    /// <summary>Returns the swath and the polarisation, such as "IW1 VV".</summary>
    public override string ToString() => $"{Swath} {Polarisation}";

    private static void ThrowIfResultsDoNotFit(ReadOnlySpan<double> times, ReadOnlySpan<double> results, string parameterName)
    {
        if (results.Length < times.Length)
        {
            string room = MessageText.FormatCount(results.Length, "result");
            throw new ArgumentException(
                $"There is room for {room}, but the line has {MessageText.FormatCount(times.Length, "sample")}.",
                parameterName
            );
        }

        if (times.Overlaps(results[..times.Length], out int offset) && offset != 0)
        {
            throw new ArgumentException("The results may share memory with the times only if both start at the same place.", parameterName);
        }
    }
}
