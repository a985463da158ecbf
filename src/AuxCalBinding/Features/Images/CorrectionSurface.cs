using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding.Features.Images;

/// <summary>The change to one swath at any point, from its corrections. Beyond the samples, the nearest one holds.</summary>
internal sealed class CorrectionSurface(IReadOnlyList<RangeCorrection> corrections)
{
    private readonly long[] _times = [.. corrections.Select(correction => correction.Pattern.AzimuthTime.Ticks)];

    // Nothing obliges an annotation to list its samples from near to far.
    private readonly (double[] Times, int[] Indexes)[] _samples =
    [
        .. corrections.Select(correction => Sorted(correction.Pattern.SlantRangeTimes)),
    ];

    public double DbAt(DateTime azimuthTime, double slantRangeTime) =>
        At(azimuthTime, slantRangeTime, correction => correction.ChangesDb, Arithmetic.Between);

    public double PhaseAt(DateTime azimuthTime, double slantRangeTime) =>
        At(
            azimuthTime,
            slantRangeTime,
            correction => correction.PhaseChanges!,
            (from, to, fraction) => Math.IEEERemainder(from + (fraction * Math.IEEERemainder(to - from, Math.Tau)), Math.Tau)
        );

    private static (double[], int[]) Sorted(IReadOnlyList<double> times)
    {
        (double[] keys, int[] indexes) = ([.. times], [.. Enumerable.Range(0, times.Count)]);
        Array.Sort(keys, indexes);
        return (keys, indexes);
    }

    // Both are the same on a sample and beyond the ends.
    private static (int Below, int Above) Around<T>(T[] sorted, T value) =>
        Array.BinarySearch(sorted, value) is var found && found >= 0
            ? (found, found)
            : (Math.Max(~found - 1, 0), Math.Min(~found, sorted.Length - 1));

    private double At(
        DateTime azimuthTime,
        double slantRangeTime,
        Func<RangeCorrection, IReadOnlyList<double>> valuesOf,
        Func<double, double, double, double> between
    )
    {
        if (!double.IsFinite(slantRangeTime))
        {
            throw new ArgumentOutOfRangeException(nameof(slantRangeTime), "The slant range time must be finite.");
        }

        long time = ProductIdentity.ToUtc(azimuthTime).Ticks;
        (int before, int after) = Around(_times, time);
        double fraction = before == after ? 0 : (double)(time - _times[before]) / (_times[after] - _times[before]);

        // Each small image of wave mode has its own annotation, and nothing to do with the next.
        return corrections[before].Pattern.AnnotationFile == corrections[after].Pattern.AnnotationFile
            ? between(AlongRange(before), AlongRange(after), fraction)
            : AlongRange(fraction <= 0.5 ? before : after);

        double AlongRange(int line)
        {
            (double[] times, int[] indexes) = _samples[line];
            (int near, int far) = Around(times, slantRangeTime);
            IReadOnlyList<double> values = valuesOf(corrections[line]);
            return between(
                values[indexes[near]],
                values[indexes[far]],
                near == far ? 0 : (slantRangeTime - times[near]) / (times[far] - times[near])
            );
        }
    }
}
