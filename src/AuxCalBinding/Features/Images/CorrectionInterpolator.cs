using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding.Features.Images;

/// <summary>
/// Interpolates one swath's changes of intensity, or of phase, linearly in slant range time and in azimuth time. Beyond the first and
/// last samples, the nearest sample is used.
/// </summary>
/// <param name="corrections">The corrections, in order of azimuth time.</param>
/// <param name="isPhase">Whether to interpolate the changes of phase, which every correction must then have.</param>
internal sealed class CorrectionInterpolator(IReadOnlyList<RangeCorrection> corrections, bool isPhase)
{
    private readonly long[] _azimuthTicks = [.. corrections.Select(correction => correction.Pattern.AzimuthTime.Ticks)];

    private readonly RangeProfile[] _profiles =
    [
        .. corrections.Select(correction => new RangeProfile(
            correction.Pattern.SlantRangeTimes,
            isPhase ? correction.PhaseChanges! : correction.ChangesDb
        )),
    ];

    /// <summary>Returns the change at one point.</summary>
    public double InterpolatePoint(DateTime azimuthTime, double slantRangeTime)
    {
        ThrowIfNotFinite(slantRangeTime, nameof(slantRangeTime));
        double change = 0;
        InterpolateLine(azimuthTime, [slantRangeTime], new Span<double>(ref change));
        return change;
    }

    /// <summary>Writes the change at each of many points that have the same azimuth time.</summary>
    public void InterpolateLine(DateTime azimuthTime, ReadOnlySpan<double> slantRangeTimes, Span<double> changes)
    {
        (RangeProfile before, RangeProfile after, double azimuthFraction) = LocateInAzimuth(azimuthTime);
        int sampleBefore = 0;
        int sampleAfter = 0;
        for (int index = 0; index < slantRangeTimes.Length; index++)
        {
            double time = slantRangeTimes[index];
            ThrowIfNotFinite(time, nameof(slantRangeTimes));
            double changeBefore = Interpolate(before.Locate(time, ref sampleBefore));
            double changeAfter = Interpolate(after.Locate(time, ref sampleAfter));
            changes[index] = Interpolate((changeBefore, changeAfter, azimuthFraction));
        }
    }

    private static void ThrowIfNotFinite(double slantRangeTime, string parameterName)
    {
        if (!double.IsFinite(slantRangeTime))
        {
            throw new ArgumentOutOfRangeException(parameterName, "The slant range time must be finite.");
        }
    }

    // The remainder is slow to compute, and most phases do not need it.
    private static double WrapPhase(double phase) => Math.Abs(phase) < Math.PI ? phase : Math.IEEERemainder(phase, Math.Tau);

    // A phase is interpolated along the shorter way round the circle, and ends up between -pi and pi.
    private double Interpolate((double From, double To, double Fraction) at) =>
        isPhase ? WrapPhase(at.From + (at.Fraction * WrapPhase(at.To - at.From))) : PatternMath.Interpolate(at.From, at.To, at.Fraction);

    private (RangeProfile Before, RangeProfile After, double Fraction) LocateInAzimuth(DateTime azimuthTime)
    {
        long ticks = ProductIdentity.ToUtc(azimuthTime).Ticks;
        (int before, int after) = SortedArray.FindNeighbours(_azimuthTicks, ticks);
        double fraction = before == after ? 0 : (double)(ticks - _azimuthTicks[before]) / (_azimuthTicks[after] - _azimuthTicks[before]);

        // In wave mode, each small image has its own annotation and is unrelated to the next, so only the nearer one is used.
        bool isSameImage = corrections[before].Pattern.AnnotationFile == corrections[after].Pattern.AnnotationFile;
        if (!isSameImage)
        {
            RangeProfile nearer = _profiles[fraction <= 0.5 ? before : after];
            return (nearer, nearer, 0);
        }

        return (_profiles[before], _profiles[after], fraction);
    }
}
