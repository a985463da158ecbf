using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AuxCalBinding.Model.Patterns;

/// <summary>
/// Evaluates a pattern at many angles, several times as fast as one by one. It takes the angles in blocks, and makes short passes over
/// each: locate the angles, interpolate the table, and convert to gain or phase. The processor overlaps the iterations of such short
/// loops much better than those of one long loop.
/// </summary>
/// <remarks>
/// <para>
/// Each public method returns the number of results that it wrote. It stops before the first vector that is incomplete or has an angle
/// outside the table, and leaves the rest, and so every error, to the single-angle code.
/// </para>
/// <para>
/// Locating and interpolating do the same operations as the single-angle code, and give the same bits. That matters near a null of a
/// pattern, where one rounding error in I or Q changes the gain and the phase greatly.
/// </para>
/// <para>
/// This code cannot be precompiled, so loading and checking must not call it. Its loops skip the JIT compiler's unoptimised first tier,
/// in which vector code is slower than scalar code.
/// </para>
/// </remarks>
internal static class BlockInterpolator
{
    // A multiple of every vector width. The buffers for a block are on the stack.
    private const int BlockLength = 128;

    // Adding 2^52 to a small whole number leaves that number in the low bits of the sum. On x64, only AVX-512 can convert a vector itself.
    private const double IntegerConversionOffset = 1L << 52;

    /// <summary>Computes the results for one block, from the index and the fraction of each angle.</summary>
    private delegate void BlockMethod<TValue, TResult>(
        ReadOnlySpan<TValue> table,
        ReadOnlySpan<long> indexes,
        ReadOnlySpan<double> fractions,
        Span<TResult> results
    );

    /// <summary>Interpolates a table of gains in dB.</summary>
    public static int GetDecibels(AngleGrid grid, ReadOnlySpan<double> table, ReadOnlySpan<double> angles, Span<double> gainsDb) =>
        EvaluateBlocks(grid, table, angles, gainsDb, InterpolateReal);

    /// <summary>Interpolates a table whose numbers are I Q I Q.</summary>
    public static int GetValues(AngleGrid grid, ReadOnlySpan<double> table, ReadOnlySpan<double> angles, Span<Complex> values) =>
        EvaluateBlocks(
            grid,
            MemoryMarshal.Cast<double, Vector128<double>>(table),
            angles,
            MemoryMarshal.Cast<Complex, Vector128<double>>(values),
            InterpolateComplex
        );

    /// <summary>Interpolates a table whose numbers are I Q I Q, and gives the gains in dB.</summary>
    public static int GetGains(AngleGrid grid, ReadOnlySpan<double> table, ReadOnlySpan<double> angles, Span<double> gainsDb) =>
        EvaluateBlocks(grid, MemoryMarshal.Cast<double, Vector128<double>>(table), angles, gainsDb, InterpolateAndConvert<ComplexGain>);

    /// <summary>Interpolates a table whose numbers are I Q I Q, and gives the phases in radians.</summary>
    public static int GetPhases(AngleGrid grid, ReadOnlySpan<double> table, ReadOnlySpan<double> angles, Span<double> phases) =>
        EvaluateBlocks(grid, MemoryMarshal.Cast<double, Vector128<double>>(table), angles, phases, InterpolateAndConvert<ComplexPhase>);

    private static int EvaluateBlocks<TValue, TResult>(
        AngleGrid grid,
        ReadOnlySpan<TValue> table,
        ReadOnlySpan<double> angles,
        Span<TResult> results,
        BlockMethod<TValue, TResult> evaluate
    )
    {
        Span<long> indexes = stackalloc long[BlockLength];
        Span<double> fractions = stackalloc double[BlockLength];
        int done = 0;
        int count;
        do
        {
            count = Locate(grid, angles.Slice(done, Math.Min(BlockLength, angles.Length - done)), indexes, fractions);
            evaluate(table, indexes[..count], fractions[..count], results.Slice(done, count));
            done += count;
        } while (count == BlockLength);

        return done;
    }

    /// <summary>
    /// The vector form of <see cref="AngleGrid.Locate"/>. Only the low 32 bits of each index count. Returns the number of angles located.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Locate(AngleGrid grid, ReadOnlySpan<double> angles, Span<long> indexes, Span<double> fractions)
    {
        ReadOnlySpan<Vector<double>> angleVectors = MemoryMarshal.Cast<double, Vector<double>>(angles);
        Span<Vector<long>> indexVectors = MemoryMarshal.Cast<long, Vector<long>>(indexes);
        Span<Vector<double>> fractionVectors = MemoryMarshal.Cast<double, Vector<double>>(fractions);
        var increment = Vector.Create(grid.Increment);
        var centre = Vector.Create(grid.CentreIndex);
        var last = Vector.Create(grid.Length - 1.0);
        int vector = 0;
        for (; vector < angleVectors.Length; vector++)
        {
            Vector<double> position = (angleVectors[vector] / increment) + centre;
            Vector<double> nearest = Vector.Round(position);
            Vector<long> snaps = Vector.LessThanOrEqual(Vector.Abs(position - nearest), Vector.Create(AngleGrid.SnapToleranceInSteps));
            position = Vector.ConditionalSelect(snaps, nearest, position);
            bool isOnGrid = Vector.GreaterThanOrEqualAll(position, Vector<double>.Zero) && Vector.LessThanOrEqualAll(position, last);
            if (!isOnGrid)
            {
                break;
            }

            Vector<double> index = Vector.Floor(position);
            indexVectors[vector] = Vector.AsVectorInt64(index + Vector.Create(IntegerConversionOffset));
            fractionVectors[vector] = position - index;
        }

        return vector * Vector<double>.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InterpolateReal(
        ReadOnlySpan<double> table,
        ReadOnlySpan<long> indexes,
        ReadOnlySpan<double> fractions,
        Span<double> results
    )
    {
        for (int angle = 0; angle < results.Length; angle++)
        {
            results[angle] = PatternMath.Interpolate(table, (int)indexes[angle], fractions[angle]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InterpolateComplex(
        ReadOnlySpan<Vector128<double>> table,
        ReadOnlySpan<long> indexes,
        ReadOnlySpan<double> fractions,
        Span<Vector128<double>> results
    )
    {
        for (int angle = 0; angle < results.Length; angle++)
        {
            results[angle] = InterpolatePair(table, (int)indexes[angle], fractions[angle]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InterpolateAndConvert<TConversion>(
        ReadOnlySpan<Vector128<double>> table,
        ReadOnlySpan<long> indexes,
        ReadOnlySpan<double> fractions,
        Span<double> results
    )
        where TConversion : struct, IComplexConversion
    {
        Span<double> reals = stackalloc double[BlockLength];
        Span<double> imaginaries = stackalloc double[BlockLength];
        for (int angle = 0; angle < results.Length; angle++)
        {
            Vector128<double> value = InterpolatePair(table, (int)indexes[angle], fractions[angle]);
            reals[angle] = value[0];
            imaginaries[angle] = value[1];
        }

        for (int start = 0; start < results.Length; start += Vector<double>.Count)
        {
            var real = new Vector<double>(reals[start..]);
            var imaginary = new Vector<double>(imaginaries[start..]);

            // A vector conversion can differ in the last bits, but a grid point must give exactly the table's own gain and phase.
            bool hasGridPoint = Vector.EqualsAny(new Vector<double>(fractions[start..]), Vector<double>.Zero);
            if (!hasGridPoint && IComplexConversion.AreOrdinary(real, imaginary))
            {
                TConversion.Convert(real, imaginary).CopyTo(results[start..]);
                continue;
            }

            for (int angle = start; angle < start + Vector<double>.Count; angle++)
            {
                results[angle] = TConversion.Convert(new Complex(reals[angle], imaginaries[angle]));
            }
        }
    }

    /// <summary>Does <see cref="PatternMath.Interpolate(ReadOnlySpan{double}, int, double)"/> for I and Q at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> InterpolatePair(ReadOnlySpan<Vector128<double>> table, int index, double fraction)
    {
        Vector128<double> from = table[index];
        if (fraction > 0)
        {
            Vector128<double> to = table[index + 1];
            var weight = Vector128.Create(fraction);
            return Vector128.ConditionalSelect(Vector128.Equals(from, to), from, (from * (Vector128<double>.One - weight)) + (to * weight));
        }

        return from;
    }
}
