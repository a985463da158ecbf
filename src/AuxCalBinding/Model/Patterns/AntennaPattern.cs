using System.Text.Json.Serialization;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>A table of two-way gain at evenly spaced angles. Angles are in degrees from the table's centre.</summary>
public abstract class AntennaPattern
{
    private const double MainLobeDepthDb = 6;

    private protected AntennaPattern() { }

    /// <summary>The number of values.</summary>
    public int Length => Grid.Length;

    /// <summary>The angle of the first value, in degrees from the centre.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double MinAngle => 0 - Grid.Reach;

    /// <summary>The angle of the last value, in degrees from the centre.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double MaxAngle => Grid.Reach;

    /// <summary>
    /// Whether the values only stand for a pattern that is not used. Such a placeholder has a gain of 0 dB at every angle, although
    /// it stores ones. An elevation pattern is never a placeholder.
    /// </summary>
    public virtual bool IsPlaceholder => false;

    internal abstract AngleGrid Grid { get; }

    /// <summary>The values, if they are in dB.</summary>
    internal abstract double[]? Decibels { get; set; }

    /// <summary>The values as they stand in the file: dB, or I Q I Q.</summary>
    internal virtual ReadOnlySpan<double> Numbers => Decibels;

    /// <summary>False in an incomplete model.</summary>
    internal virtual bool HasValues => Decibels is not null;

    internal abstract string? UnitsOfValues { get; set; }

    /// <summary>The least gain of the main lobe, in dB.</summary>
    internal double MainLobeFloor => GetGainsDb().Where(double.IsFinite).DefaultIfEmpty().Max() - MainLobeDepthDb;

    /// <summary>From the first value in the main lobe to the last. Without any, it is a range that lies on no table.</summary>
    internal AngleRange MainLobe
    {
        get
        {
            (double[] gains, double floor) = (GetGainsDb(), MainLobeFloor);
            return Array.FindIndex(gains, gain => gain >= floor) is >= 0 and int first
                ? new(Grid[first], Grid[Array.FindLastIndex(gains, gain => gain >= floor)])
                : new(double.PositiveInfinity, double.NegativeInfinity);
        }
    }

    /// <summary>Gives the angle of a value, in degrees from the centre.</summary>
    public double AngleAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Length);
        return Grid[index];
    }

    /// <summary>Gives the angle of each value, in degrees from the centre, in a new array.</summary>
    public double[] GetAngles() => [.. Enumerable.Range(0, Length).Select(AngleAt)];

    /// <summary>Gives the gain of each value in dB, in a new array. Those of a placeholder are 0.</summary>
    public double[] GetGainsDb() =>
        IsPlaceholder ? new double[Length] : [.. Enumerable.Range(0, Length).Select(index => InterpolateGain((index, 0)))];

    /// <summary>Interpolates the gain in dB at an angle in degrees from the centre. A placeholder gives 0 at any finite angle.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The angle is outside the table; nothing is extrapolated.</exception>
    /// <exception cref="InvalidOperationException">The table is empty, or its increment is not positive.</exception>
    public double GainDbAt(double angle) => IsPlaceholder ? PlaceholderGain(angle) : InterpolateGain(Grid.Locate(angle));

    /// <summary>Interpolates the gain in dB at many angles, without allocating. A placeholder gives 0 at any finite angle.</summary>
    /// <param name="angles">Degrees from the centre.</param>
    /// <param name="gainsDb">Receives one gain for each angle. It may be the same memory.</param>
    /// <exception cref="ArgumentOutOfRangeException">An angle is outside the table; nothing is extrapolated.</exception>
    /// <exception cref="InvalidOperationException">The table is empty, or its increment is not positive.</exception>
    public void GainDbAt(ReadOnlySpan<double> angles, Span<double> gainsDb)
    {
        if (!IsPlaceholder)
        {
            Evaluate(this, angles, gainsDb, static (pattern, at) => pattern.InterpolateGain(at));
            return;
        }

        EnsureRoom(angles.Length, gainsDb.Length);
        for (int index = 0; index < angles.Length; index++)
        {
            gainsDb[index] = PlaceholderGain(angles[index]);
        }
    }

    /// <summary>
    /// Raises every gain and keeps every phase, so complex values are multiplied by 10^(dB/10). The pattern gets a new array,
    /// and the old one is left as it was. A <see cref="IsPlaceholder">placeholder</see> has no gain, and does not change.
    /// </summary>
    /// <param name="gainDb">The change in dB; a negative one lowers the gain.</param>
    /// <exception cref="ArgumentOutOfRangeException">The change is not finite.</exception>
    public void AddGainDb(double gainDb)
    {
        if (!double.IsFinite(gainDb))
        {
            throw new ArgumentOutOfRangeException(nameof(gainDb), $"A change of gain must be finite; {Wording.Number(gainDb)} is not.");
        }

        if (gainDb != 0 && !IsPlaceholder)
        {
            Raise(gainDb);
        }
    }

    private protected virtual void Raise(double gainDb) => Decibels = Array.ConvertAll(Decibels!, gain => Arithmetic.Sum(gain, gainDb));

    private protected static void Evaluate<TPattern, T>(
        TPattern pattern,
        ReadOnlySpan<double> angles,
        Span<T> results,
        Func<TPattern, (int, double), T> interpolate
    )
        where TPattern : AntennaPattern
    {
        EnsureRoom(angles.Length, results.Length);
        AngleGrid grid = pattern.Grid;
        for (int index = 0; index < angles.Length; index++)
        {
            results[index] = interpolate(pattern, grid.Locate(angles[index]));
        }
    }

    // On a value the neighbour is not touched, since it may be NaN or past the end.
    private protected virtual double InterpolateGain((int Index, double Fraction) at) =>
        at.Fraction == 0 ? Decibels![at.Index] : Arithmetic.Between(Decibels![at.Index], Decibels[at.Index + 1], at.Fraction);

    private static double PlaceholderGain(double angle) =>
        double.IsFinite(angle)
            ? 0
            : throw new ArgumentOutOfRangeException(nameof(angle), $"An angle must be finite; {Wording.Number(angle)} is not.");

    private static void EnsureRoom(int angles, int results)
    {
        if (results < angles)
        {
            throw new ArgumentException($"There are {angles} angles, but room for only {Wording.Count(results, "result")}.");
        }
    }
}
