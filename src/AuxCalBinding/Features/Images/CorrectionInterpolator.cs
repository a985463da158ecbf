using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding.Features.Images;

/// <summary>
/// Interpolates the corrections of one swath linearly in slant range time and in azimuth time. Beyond the first and last samples, the
/// nearest sample is used.
/// </summary>
/// <param name="corrections">The corrections, in order of azimuth time.</param>
internal sealed class CorrectionInterpolator(IReadOnlyList<RangeCorrection> corrections)
{
    private readonly long[] _azimuthTicks = [.. corrections.Select(correction => correction.Pattern.AzimuthTime.Ticks)];

    // An annotation need not list its samples from near to far, so each correction's range times are sorted for the binary search.
    private readonly (double[] Times, int[] SampleIndexes)[] _sortedRangeTimes =
    [
        .. corrections.Select(correction => SortWithIndexes(correction.Pattern.SlantRangeTimes)),
    ];

    /// <summary>Returns the value that lies a fraction of the way from one value to another.</summary>
    private delegate double Interpolation(double from, double to, double fraction);

    public double GetChangeDb(DateTime azimuthTime, double slantRangeTime) =>
        Interpolate(azimuthTime, slantRangeTime, correction => correction.ChangesDb, PatternMath.Interpolate);

    /// <summary>Returns the change of phase in radians. Every correction must have phases.</summary>
    public double GetPhaseChange(DateTime azimuthTime, double slantRangeTime) =>
        Interpolate(azimuthTime, slantRangeTime, correction => correction.PhaseChanges!, InterpolatePhase);

    /// <summary>Interpolates along the shorter way round the circle, and returns a phase from -pi to pi.</summary>
    private static double InterpolatePhase(double from, double to, double fraction)
    {
        double step = Math.IEEERemainder(to - from, Math.Tau);
        return Math.IEEERemainder(from + (fraction * step), Math.Tau);
    }

    private static (double[] Times, int[] SampleIndexes) SortWithIndexes(IReadOnlyList<double> times)
    {
        double[] sortedTimes = [.. times];
        int[] sampleIndexes = [.. Enumerable.Range(0, times.Count)];
        Array.Sort(sortedTimes, sampleIndexes);
        return (sortedTimes, sampleIndexes);
    }

    /// <summary>Finds the indexes on both sides of a value. They are equal if the value is in the array or lies beyond its ends.</summary>
    private static (int Below, int Above) FindNeighbours<T>(T[] sorted, T value)
    {
        int index = Array.BinarySearch(sorted, value);
        if (index >= 0)
        {
            return (index, index);
        }

        int insertionIndex = ~index;
        return (Math.Max(insertionIndex - 1, 0), Math.Min(insertionIndex, sorted.Length - 1));
    }

    private double Interpolate(
        DateTime azimuthTime,
        double slantRangeTime,
        Func<RangeCorrection, IReadOnlyList<double>> getValues,
        Interpolation interpolate
    )
    {
        if (!double.IsFinite(slantRangeTime))
        {
            throw new ArgumentOutOfRangeException(nameof(slantRangeTime), "The slant range time must be finite.");
        }

        long ticks = ProductIdentity.ToUtc(azimuthTime).Ticks;
        (int before, int after) = FindNeighbours(_azimuthTicks, ticks);
        double azimuthFraction =
            before == after ? 0 : (double)(ticks - _azimuthTicks[before]) / (_azimuthTicks[after] - _azimuthTicks[before]);

        // In wave mode, each small image has its own annotation and is unrelated to the next, so only the nearer one is used.
        bool isSameImage = corrections[before].Pattern.AnnotationFile == corrections[after].Pattern.AnnotationFile;
        if (!isSameImage)
        {
            return InterpolateInRange(azimuthFraction <= 0.5 ? before : after);
        }

        return interpolate(InterpolateInRange(before), InterpolateInRange(after), azimuthFraction);

        double InterpolateInRange(int correctionIndex)
        {
            (double[] times, int[] sampleIndexes) = _sortedRangeTimes[correctionIndex];
            (int near, int far) = FindNeighbours(times, slantRangeTime);
            double rangeFraction = near == far ? 0 : (slantRangeTime - times[near]) / (times[far] - times[near]);
            IReadOnlyList<double> values = getValues(corrections[correctionIndex]);
            return interpolate(values[sampleIndexes[near]], values[sampleIndexes[far]], rangeFraction);
        }
    }
}
