using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Json.Serialization;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>A table of two-way gain at evenly spaced angles. Angles are in degrees from the table's centre.</summary>
public abstract class AntennaPattern
{
    // The main lobe of a two-way pattern is where its gain is within 6 dB of the peak, which is the one-way half-power width.
    private const double MainLobeDepthDb = 6;

    // For fewer angles, preparing the buffers for the vectors takes longer than the vectors save.
    private const int MinAnglesForVectors = 32;

    private protected AntennaPattern() { }

    /// <summary>One of the methods of <see cref="BlockInterpolator"/>.</summary>
    private protected delegate int VectorMethod<T>(
        AngleGrid grid,
        ReadOnlySpan<double> table,
        ReadOnlySpan<double> angles,
        Span<T> results
    );

    /// <summary>The number of values.</summary>
    public int Length => Grid.Length;

    /// <summary>The angle of the first value, in degrees from the centre.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double MinAngle => 0 - Grid.MaxAngle;

    /// <summary>The angle of the last value, in degrees from the centre.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double MaxAngle => Grid.MaxAngle;

    /// <summary>
    /// Whether the pattern is a placeholder, which a product stores for a pattern that is not used. A placeholder has a gain of 0 dB at
    /// every angle, although its stored values are ones. An elevation pattern is never a placeholder.
    /// </summary>
    public virtual bool IsPlaceholder => false;

    internal abstract AngleGrid Grid { get; }

    /// <summary>The array of values if they are in dB, or null if they are complex.</summary>
    internal abstract double[]? StoredDecibels { get; set; }

    /// <summary>The numbers in the order of the file: gains in dB, or I Q I Q for complex values.</summary>
    internal virtual ReadOnlySpan<double> StoredNumbers => StoredDecibels;

    /// <summary>Whether the pattern has an array of values. In an incomplete model, the array can be null.</summary>
    internal virtual bool HasValues => StoredDecibels is not null;

    /// <summary>The units attribute of the values element.</summary>
    internal abstract string? UnitsOfValues { get; set; }

    /// <summary>The lowest gain that belongs to the main lobe, in dB.</summary>
    internal double MainLobeThresholdDb => GetMainLobeThresholdDb(GetGainsDb());

    /// <summary>
    /// The angles from the first to the last value of the main lobe. If no value is in the main lobe, the range is empty: it runs from
    /// positive to negative infinity.
    /// </summary>
    internal AngleRange MainLobe
    {
        get
        {
            double[] gains = GetGainsDb();
            double threshold = GetMainLobeThresholdDb(gains);
            int first = Array.FindIndex(gains, gain => gain >= threshold);
            int last = Array.FindLastIndex(gains, gain => gain >= threshold);
            return first >= 0 ? new(Grid[first], Grid[last]) : new(double.PositiveInfinity, double.NegativeInfinity);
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
    public double[] GetAngles()
    {
        AngleGrid grid = Grid;
        double[] angles = new double[grid.Length];
        for (int index = 0; index < angles.Length; index++)
        {
            angles[index] = grid[index];
        }

        return angles;
    }

    /// <summary>Gives the gain of each value in dB, in a new array. For a placeholder, every gain is 0.</summary>
    public double[] GetGainsDb()
    {
        double[] gains = new double[Length];
        if (!IsPlaceholder)
        {
            for (int index = 0; index < gains.Length; index++)
            {
                gains[index] = InterpolateGain((index, 0));
            }
        }

        return gains;
    }

    /// <summary>Interpolates the gain in dB at an angle in degrees from the centre. A placeholder gives 0 at any finite angle.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The angle is outside the table; nothing is extrapolated.</exception>
    /// <exception cref="InvalidOperationException">The table is empty, or its increment is not positive.</exception>
    public double GainDbAt(double angle) => IsPlaceholder ? GetPlaceholderGain(angle) : InterpolateGain(Grid.Locate(angle));

    /// <summary>Interpolates the gain in dB at many angles, without allocating. A placeholder gives 0 at any finite angle.</summary>
    /// <remarks>Each gain is within 1e-12 dB of <see cref="GainDbAt(double)"/>, and equals it at the table's own angles.</remarks>
    /// <param name="angles">Degrees from the centre, in any order.</param>
    /// <param name="gainsDb">Receives one gain for each angle. It may be the same memory as the angles.</param>
    /// <exception cref="ArgumentOutOfRangeException">An angle is outside the table; nothing is extrapolated.</exception>
    /// <exception cref="InvalidOperationException">The table is empty, or its increment is not positive.</exception>
    public void GainDbAt(ReadOnlySpan<double> angles, Span<double> gainsDb)
    {
        if (!IsPlaceholder)
        {
            VectorMethod<double> vectorMethod = StoredDecibels is null ? BlockInterpolator.GetGains : BlockInterpolator.GetDecibels;
            InterpolateEach(this, angles, gainsDb, vectorMethod, static (pattern, at) => pattern.InterpolateGain(at));
            return;
        }

        ThrowIfTooFewResults(angles.Length, gainsDb.Length);
        for (int index = 0; index < angles.Length; index++)
        {
            gainsDb[index] = GetPlaceholderGain(angles[index]);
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
            throw new ArgumentOutOfRangeException(
                nameof(gainDb),
                $"A change of gain must be finite; {MessageText.FormatNumber(gainDb)} is not."
            );
        }

        if (gainDb != 0 && !IsPlaceholder)
        {
            ApplyGainDb(gainDb);
        }
    }

    private protected virtual void ApplyGainDb(double gainDb) =>
        StoredDecibels = Array.ConvertAll(StoredDecibels!, gain => PatternMath.AddRounded(gain, gainDb));

    /// <summary>Evaluates the angles with a vector method, if there is one, and then one by one from where that method stopped.</summary>
    private protected static void InterpolateEach<TPattern, T>(
        TPattern pattern,
        ReadOnlySpan<double> angles,
        Span<T> results,
        VectorMethod<T>? vectorMethod,
        Func<TPattern, (int, double), T> interpolate
    )
        where TPattern : AntennaPattern
        where T : struct
    {
        ThrowIfTooFewResults(angles.Length, results.Length);
        AngleGrid grid = pattern.Grid;
        ReadOnlySpan<double> table = pattern.StoredNumbers;
        bool canUseVectors = angles.Length >= MinAnglesForVectors && grid.CanInterpolate && grid.Length > 1;
        int index = 0;
        if (vectorMethod is not null && canUseVectors && Vector128.IsHardwareAccelerated && !OverwritesInput(results, angles, table))
        {
            index = vectorMethod(grid, table, angles, results);
        }

        for (; index < angles.Length; index++)
        {
            results[index] = interpolate(pattern, grid.Locate(angles[index]));
        }
    }

    private protected virtual double InterpolateGain((int Index, double Fraction) at) =>
        PatternMath.Interpolate(StoredDecibels, at.Index, at.Fraction);

    // Vectors read ahead of what they write. That changes the outcome if a result can replace any input other than its own angle.
    private static bool OverwritesInput<T>(Span<T> results, ReadOnlySpan<double> angles, ReadOnlySpan<double> table)
        where T : struct
    {
        ReadOnlySpan<double> written = MemoryMarshal.Cast<T, double>(results[..angles.Length]);
        bool isInPlace = written == angles;
        return written.Overlaps(table) || (written.Overlaps(angles) && !isInPlace);
    }

    private static double GetPlaceholderGain(double angle) =>
        double.IsFinite(angle)
            ? 0
            : throw new ArgumentOutOfRangeException(nameof(angle), $"An angle must be finite; {MessageText.FormatNumber(angle)} is not.");

    private static void ThrowIfTooFewResults(int angleCount, int resultCount)
    {
        if (resultCount < angleCount)
        {
            throw new ArgumentException(
                $"There are {angleCount} angles, but room for only {MessageText.FormatCount(resultCount, "result")}."
            );
        }
    }

    // The peak is the greatest finite gain, or 0 dB if there is none.
    private static double GetMainLobeThresholdDb(double[] gains)
    {
        double peak = double.NegativeInfinity;
        foreach (double gain in gains)
        {
            if (double.IsFinite(gain) && gain > peak)
            {
                peak = gain;
            }
        }

        return (double.IsFinite(peak) ? peak : 0) - MainLobeDepthDb;
    }
}
