using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers.Vectors;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Reads the exponents of a batch of words that stand in columns.</summary>
internal static unsafe class ExponentColumns
{
    /// <summary>Gives the exponents, and leaves the mantissas flush right. An exponent that is faulty or over 99 stays, and spoils its mantissa.</summary>
    /// <param name="last">The column in which the words end.</param>
    /// <param name="leftmost">How many columns lie before it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cut<T>(ref T* last, int leftmost)
        where T : unmanaged, IByteVector<T>
    {
        // Among the characters of a number, only the exponent's marker has the second highest bit.
        T letters = last[-1] | last[-2] | last[-3] | last[-4];
        if (T.Bits(letters + letters) == 0)
        {
            return default;
        }

        T units = last[0] - T.Of('0');
        T tens = last[-1] - T.Of('0');
        T hasTwo = T.AtMost(tens, T.Of(9));
        T hasThree = hasTwo & T.Equal(last[-2], T.Of('0'));
        T sign = T.Select(hasThree, last[-3], T.Select(hasTwo, last[-2], last[-1]));
        T beforeSign = T.Select(hasThree, last[-4], T.Select(hasTwo, last[-3], last[-2]));
        T isNegative = T.Equal(sign, T.Of('-'));
        T isSigned = isNegative | T.Equal(sign, T.Of('+'));
        T hasExponent = T.AtMost(units, T.Of(9)) & T.Equal(T.Select(isSigned, beforeSign, sign) | T.Of(0x20), T.Of('e'));
        T lengths = T.Of(2) - hasTwo - hasThree - isSigned;

        // One pass for each length from "e5" to "e+005", the usual one first.
        for (ulong uncut = T.Bits(hasExponent), length = 4; uncut != 0; length = length == 5 ? 2 : length + 1)
        {
            T moves = hasExponent & T.Equal(lengths, T.Of((int)length));
            if (T.All(moves))
            {
                last -= length;
                break;
            }

            uncut &= ~T.Bits(moves);
            for (T* column = last, source = last - length; source >= last - leftmost; column--, source--)
            {
                *column = T.Select(moves, *source, *column);
            }
        }

        T sizes = (units & hasExponent) + T.TimesTen(tens & hasTwo & hasExponent);
        return T.Select(isNegative, default(T) - sizes, sizes);
    }
}
