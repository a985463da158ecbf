using System.Numerics;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers.Vectors;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// The last vector step of <see cref="ColumnParser"/>: turns the digits and the power of ten of each word into a correctly rounded
/// double.
/// </summary>
/// <remarks>
/// The mantissa is the integer that all digits of a word form. If it is below 9e15 and the power of ten is within ±22, both are exact as
/// doubles, so one multiplication or division gives the correctly rounded result (Clinger's fast path). That is done for all words at
/// once. Other words with up to 19 digits are then converted one at a time by the Eisel-Lemire method. The rest are left to the caller.
/// The methods share one scratch area, which is an array of vectors:
/// <code>
///  0 to 11   the digit pairs: vector n holds digits 2n and 2n + 1 of every word, counted from the right, as a number up to 99
///  12 to 15  the low groups: the lowest eight digits of every word, in four bytes for each word
///  16 to 19  the high groups: the next eight digits
///  20        one byte for each word: first its index into the table of factors, and later its power of ten
/// </code>
/// </remarks>
internal static unsafe class ColumnScaler
{
    /// <summary>The size of the scratch area, in vectors.</summary>
    public const int ScratchVectors = ScaleOffset + 1;

    // The indexes in the scratch area of the low groups, and of the vector with one byte for each word.
    private const int GroupsOffset = MantissaColumnReader.MaxPairs;
    private const int ScaleOffset = GroupsOffset + 8;

    /// <summary>Stores the values of a batch.</summary>
    /// <param name="pairs">The scratch area, which begins with the digit pairs.</param>
    /// <param name="pairCount">The number of digit pairs in the longest word.</param>
    /// <param name="powers">Each word's power of ten, as a signed byte.</param>
    /// <param name="isNegative">A mask of the words with a minus sign.</param>
    /// <param name="isNumber">A mask of the words that are well-formed numbers.</param>
    /// <param name="values">Receives one double for each word.</param>
    /// <returns>A bit for each byte of a vector, which is set if the value of that word is still undecided.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Store<T>(T* pairs, int pairCount, T powers, T isNegative, T isNumber, double* values)
        where T : unmanaged, IByteVector<T>
    {
        // A power with its top bit set is negative, and is applied by dividing.
        T divides = T.LessOrEqual(T.Broadcast(0x80), powers);
        T absolutePowers = T.Select(divides, default(T) - powers, powers);
        T isExact = isNumber & T.LessOrEqual(absolutePowers, T.Broadcast(PowersOfTen.MaxExactExponent));

        // A double holds every integer below 9e15. Pair 7 holds the 15th and 16th digits, so it must be below 90.
        if (pairCount >= 8)
        {
            isExact &= T.LessOrEqual(pairs[7], T.Broadcast(89));
        }

        // A 64-bit integer holds 19 digits, so pair 9 may have only one digit, and the pairs above it none.
        if (pairCount > 8)
        {
            isNumber &= T.LessOrEqual(pairs[9], T.Broadcast(9)) & T.Equal(pairs[10] | pairs[11], default);
            isExact &= isNumber & T.Equal(pairs[8] | pairs[9], default);
        }

        // The index into PowersOfTen.Factors is 2n + 1 to multiply by 10^n, and 2n to divide, as the mask "divides" is -1 there.
        // Words that are not exact get the index 0, so that no lookup leaves the table.
        pairs[ScaleOffset] =
            (absolutePowers + absolutePowers + T.Broadcast(1) + divides + (isNegative & T.Broadcast(PowersOfTen.NegativeFactorsOffset)))
            & isExact;
        StoreExact(pairs, hasHighGroup: pairCount > 4, divides: T.MoveMask(divides) != 0, values);
        if (T.All(isExact))
        {
            return 0;
        }

        pairs[ScaleOffset] = powers;
        return T.MoveMask(~isNumber) | StoreInexact(pairs, pairCount, T.MoveMask(isNumber & ~isExact), T.MoveMask(isNegative), values);
    }

    /// <summary>Stores a value for every word by the fast path. The values of the words that are not exact are overwritten later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreExact<T>(T* pairs, bool hasHighGroup, bool divides, double* values)
        where T : unmanaged, IByteVector<T>
    {
        // Bring the four pairs of each group together, so that they are four consecutive bytes.
        for (T* pair = pairs; pair < pairs + (hasHighGroup ? 8 : 4); pair += 4)
        {
            T* group = pair + GroupsOffset;
            TransposeJob.Interleave(pair[0], pair[1], pair[2], pair[3], out group[0], out group[1], out group[2], out group[3]);
        }

        // This converts 32-bit integers to doubles. With 0x43300000 as its upper half, the integer n has the bits of the double 2^52 + n.
        // Subtracting 2^52 then leaves n.
        T bias = T.BroadcastUInt32(0x4330_0000);
        T unbias = T.Broadcast(-4_503_599_627_370_496.0);
        double* factors = (double*)Unsafe.AsPointer(in PowersOfTen.Factors[0]);
        byte* indexes = (byte*)(pairs + ScaleOffset);
        T* target = (T*)values;

        // Each vector of groups becomes two vectors of doubles.
        for (T* group = pairs + GroupsOffset; group < pairs + GroupsOffset + 4; group++, indexes += 4, target += 2)
        {
            T low = T.CombineDigitPairs(group[0]);
            T left = T.AddDoubles(T.ZipLower(low, bias, itemSize: 4), unbias);
            T right = T.AddDoubles(T.ZipUpper(low, bias, itemSize: 4), unbias);
            if (hasHighGroup)
            {
                T high = T.CombineDigitPairs(group[4]);
                left = T.AddDoubles(left, T.MultiplyDoubles(T.AddDoubles(T.ZipLower(high, bias, itemSize: 4), unbias), T.Broadcast(1e8)));
                right = T.AddDoubles(right, T.MultiplyDoubles(T.AddDoubles(T.ZipUpper(high, bias, itemSize: 4), unbias), T.Broadcast(1e8)));
            }

            Unsafe.WriteUnaligned(target, Scale(left, T.Gather(factors, indexes), T.Gather(factors, indexes + 1), divides));
            Unsafe.WriteUnaligned(target + 1, Scale(right, T.Gather(factors, indexes + 2), T.Gather(factors, indexes + 3), divides));
        }
    }

    // Each lane of the factors holds a multiplier and a divisor, for the even or the odd word of that lane. Division is slow, so it is
    // skipped if no word of the batch has a negative power.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Scale<T>(T mantissas, T evenFactors, T oddFactors, bool divides)
        where T : unmanaged, IByteVector<T>
    {
        T products = T.MultiplyDoubles(mantissas, T.ZipLower(evenFactors, oddFactors, itemSize: 8));
        return divides ? T.DivideDoubles(products, T.ZipUpper(evenFactors, oddFactors, itemSize: 8)) : products;
    }

    /// <summary>
    /// Converts the words in <paramref name="pending"/>, whose mantissa or power is not exact as a double, one at a time. Returns the
    /// bits of those that are still undecided.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong StoreInexact<T>(T* pairs, int pairCount, ulong pending, ulong negatives, double* values)
        where T : unmanaged, IByteVector<T>
    {
        // Turn the groups into 32-bit integers in place, and clear the groups and pairs that no word has filled.
        for (int group = 0; group < 8; group++)
        {
            pairs[GroupsOffset + group] = group < 4 || pairCount > 4 ? T.CombineDigitPairs(pairs[GroupsOffset + group]) : default;
        }

        if (pairCount <= 8)
        {
            pairs[8] = pairs[9] = default;
        }

        ulong undecided = 0;
        for (; pending != 0; pending &= pending - 1)
        {
            nint byteIndex = BitOperations.TrailingZeroCount(pending);
            uint* group = (uint*)(pairs + GroupsOffset) + TransposeJob.GetWidenedIndex<T>(byteIndex, itemsPerLane: 4);
            byte* topPairs = (byte*)(pairs + 8) + byteIndex;

            // The mantissa is the low group + 10^8 * (the high group + 10^8 * (pair 8 + 100 * pair 9)).
            ulong mantissa = group[0] + ((group[sizeof(T)] + ((topPairs[0] + (topPairs[sizeof(T)] * 100UL)) * 100_000_000)) * 100_000_000);
            if (mantissa != 0 && RealParser.TryScaleEiselLemire(mantissa, ((sbyte*)(pairs + ScaleOffset))[byteIndex], out double value))
            {
                // The word's bit in "negatives" becomes the sign bit of the double.
                ((ulong*)values)[TransposeJob.GetWidenedIndex<T>(byteIndex, itemsPerLane: 2)] =
                    BitConverter.DoubleToUInt64Bits(value) | (negatives >> (int)byteIndex << 63);
            }
            else
            {
                undecided |= 1UL << (int)byteIndex;
            }
        }

        return undecided;
    }
}
