using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers.Vectors;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// The step of <see cref="ColumnParser"/> that reads the exponents of a batch of words. The words are aligned on the right, and each
/// vector holds one column of their characters.
/// </summary>
/// <remarks>
/// An exponent is e or E, an optional sign, and one to three digits, so it lies within the last five columns. After reading it, each word
/// is shifted to the right by the length of its exponent, so that all mantissas end in the same column. An exponent that is malformed or
/// over 99 is not removed. The mantissa then looks invalid, and the word goes to the scalar parser.
/// </remarks>
internal static unsafe class ExponentColumnReader
{
    private const int LowerCaseBit = 0x20;

    /// <summary>
    /// Returns the exponent of each word as a signed byte, which is 0 if it has none, and removes the exponents from the columns.
    /// </summary>
    /// <param name="lastColumn">The column in which the words end. On return, it is the column in which the mantissas end.</param>
    /// <param name="columnsBefore">The number of columns to its left.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ReadAndRemove<T>(ref T* lastColumn, int columnsBefore)
        where T : unmanaged, IByteVector<T>
    {
        // Return early if no word has an e or E. Among the characters of a number, only these have bit 6 set, and adding a byte to itself
        // moves that bit to the top.
        T markerCandidates = lastColumn[-1] | lastColumn[-2] | lastColumn[-3] | lastColumn[-4];
        if (T.MoveMask(markerCandidates + markerCandidates) == 0)
        {
            return default;
        }

        T units = lastColumn[0] - T.Broadcast('0');
        T tens = lastColumn[-1] - T.Broadcast('0');
        T hasTwoDigits = T.LessOrEqual(tens, T.Broadcast(9));

        // Three digits are accepted only if the first is 0. The variable "sign" holds whatever precedes the digits.
        T hasThreeDigits = hasTwoDigits & T.Equal(lastColumn[-2], T.Broadcast('0'));
        T sign = T.Select(hasThreeDigits, lastColumn[-3], T.Select(hasTwoDigits, lastColumn[-2], lastColumn[-1]));
        T beforeSign = T.Select(hasThreeDigits, lastColumn[-4], T.Select(hasTwoDigits, lastColumn[-3], lastColumn[-2]));
        T isNegative = T.Equal(sign, T.Broadcast('-'));
        T isSigned = isNegative | T.Equal(sign, T.Broadcast('+'));
        T hasExponent =
            T.LessOrEqual(units, T.Broadcast(9))
            & T.Equal(T.Select(isSigned, beforeSign, sign) | T.Broadcast(LowerCaseBit), T.Broadcast('e'));

        // The marker and one digit make two characters. Subtracting a mask adds one where it holds.
        T lengths = T.Broadcast(2) - hasTwoDigits - hasThreeDigits - isSigned;

        // Each pass removes the exponents of one length, in the order 4, 5, 2, 3. The usual length, as in "e+05", comes first.
        for (ulong pending = T.MoveMask(hasExponent), length = 4; pending != 0; length = length == 5 ? 2 : length + 1)
        {
            T hasThisLength = hasExponent & T.Equal(lengths, T.Broadcast((int)length));
            if (T.All(hasThisLength))
            {
                // All exponents have the same length, so nothing needs to be shifted.
                lastColumn -= length;
                break;
            }

            pending &= ~T.MoveMask(hasThisLength);
            for (T* column = lastColumn, source = lastColumn - length; source >= lastColumn - columnsBefore; column--, source--)
            {
                *column = T.Select(hasThisLength, *source, *column);
            }
        }

        T absoluteValues = (units & hasExponent) + T.TimesTen(tens & hasTwoDigits & hasExponent);
        return T.Select(isNegative, default(T) - absoluteValues, absoluteValues);
    }
}
