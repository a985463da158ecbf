using System.Numerics;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers.Vectors;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Makes correctly rounded doubles of a batch's digits and powers of ten.</summary>
internal static unsafe class ColumnScaler
{
    /// <summary>How many vectors the pairs of digits need, with the working space after them.</summary>
    public const int Room = Bytes + 1;

    // The lowest eight digits of all words fill four vectors, and so do the next eight.
    private const int Eights = MantissaColumns.MostPairs;
    private const int Bytes = Eights + 8;

    /// <summary>Stores the values, and gives the places of the words that it could not decide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Store<T>(T* pairs, int used, T powers, T isNegative, T isNumber, double* values)
        where T : unmanaged, IByteVector<T>
    {
        T divides = T.AtMost(T.Of(0x80), powers);
        T sizes = T.Select(divides, default(T) - powers, powers);
        T isExact = isNumber & T.AtMost(sizes, T.Of(PowersOfTen.LargestExact));

        // A double holds every integer below 9e15, and 64 bits hold 19 digits.
        if (used >= 8)
        {
            isExact &= T.AtMost(pairs[7], T.Of(89));
        }

        if (used > 8)
        {
            isNumber &= T.AtMost(pairs[9], T.Of(9)) & T.Equal(pairs[10] | pairs[11], default);
            isExact &= isNumber & T.Equal(pairs[8] | pairs[9], default);
        }

        pairs[Bytes] = (sizes + sizes + T.Of(1) + divides + (isNegative & T.Of(PowersOfTen.NegativeFactors))) & isExact;
        StoreExact(pairs, used > 4, T.Bits(divides) != 0, values);
        if (T.All(isExact))
        {
            return 0;
        }

        pairs[Bytes] = powers;
        return T.Bits(~isNumber) | StoreWide(pairs, used, T.Bits(isNumber & ~isExact), T.Bits(isNegative), values);
    }

    /// <summary>Stores every value. Those whose mantissa and power a double holds exactly are right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreExact<T>(T* pairs, bool hasHigh, bool divides, double* values)
        where T : unmanaged, IByteVector<T>
    {
        for (T* pair = pairs; pair < pairs + (hasHigh ? 8 : 4); pair += 4)
        {
            T* eight = pair + Eights;
            Transposition.Interleave(pair[0], pair[1], pair[2], pair[3], out eight[0], out eight[1], out eight[2], out eight[3]);
        }

        // An integer n below these upper 32 bits is the double 2^52 + n.
        T bias = T.OfIntegers(0x4330_0000);
        T unbias = T.Of(-4_503_599_627_370_496.0);
        double* factors = (double*)Unsafe.AsPointer(in PowersOfTen.Factors[0]);
        byte* indexes = (byte*)(pairs + Bytes);
        T* target = (T*)values;
        for (T* eight = pairs + Eights; eight < pairs + Eights + 4; eight++, indexes += 4, target += 2)
        {
            T low = T.JoinHundreds(eight[0]);
            T left = T.AddDoubles(T.ZipLower(low, bias, 4), unbias);
            T right = T.AddDoubles(T.ZipUpper(low, bias, 4), unbias);
            if (hasHigh)
            {
                T high = T.JoinHundreds(eight[4]);
                left = T.AddDoubles(left, T.MultiplyDoubles(T.AddDoubles(T.ZipLower(high, bias, 4), unbias), T.Of(1e8)));
                right = T.AddDoubles(right, T.MultiplyDoubles(T.AddDoubles(T.ZipUpper(high, bias, 4), unbias), T.Of(1e8)));
            }

            Unsafe.WriteUnaligned(target, Scale(left, T.Gather(factors, indexes), T.Gather(factors, indexes + 1), divides));
            Unsafe.WriteUnaligned(target + 1, Scale(right, T.Gather(factors, indexes + 2), T.Gather(factors, indexes + 3), divides));
        }
    }

    // Division is slow, and an array of large numbers never needs it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Scale<T>(T mantissas, T evenFactors, T oddFactors, bool divides)
        where T : unmanaged, IByteVector<T>
    {
        T products = T.MultiplyDoubles(mantissas, T.ZipLower(evenFactors, oddFactors, 8));
        return divides ? T.DivideDoubles(products, T.ZipUpper(evenFactors, oddFactors, 8)) : products;
    }

    /// <summary>Stores the values that need more than a double's precision, one at a time, and gives those that are still undecided.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong StoreWide<T>(T* pairs, int used, ulong places, ulong negatives, double* values)
        where T : unmanaged, IByteVector<T>
    {
        for (int eight = 0; eight < 8; eight++)
        {
            pairs[Eights + eight] = eight < 4 || used > 4 ? T.JoinHundreds(pairs[Eights + eight]) : default;
        }

        if (used <= 8)
        {
            pairs[8] = pairs[9] = default;
        }

        ulong undecided = 0;
        for (; places != 0; places &= places - 1)
        {
            nint place = BitOperations.TrailingZeroCount(places);
            uint* eight = (uint*)(pairs + Eights) + Transposition.IndexOf<T>(place, 4);
            byte* top = (byte*)(pairs + 8) + place;
            ulong mantissa = eight[0] + ((eight[sizeof(T)] + ((top[0] + (top[sizeof(T)] * 100UL)) * 100_000_000)) * 100_000_000);
            if (mantissa != 0 && RealParser.TryScaleWide(mantissa, ((sbyte*)(pairs + Bytes))[place], out double value))
            {
                ((ulong*)values)[Transposition.IndexOf<T>(place, 2)] =
                    BitConverter.DoubleToUInt64Bits(value) | (negatives >> (int)place << 63);
            }
            else
            {
                undecided |= 1UL << (int)place;
            }
        }

        return undecided;
    }
}
