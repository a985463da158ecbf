using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers.Vectors;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// The step of <see cref="ColumnParser"/> that reads the digits, decimal points and signs of a batch of words. The words are aligned on
/// the right without their exponents, and each vector holds one column of their characters.
/// </summary>
/// <remarks>
/// The columns are read from right to left, and every two digits are combined into a <em>pair</em>, a number from 0 to 99 that fits one
/// byte. A word whose digits have ended contributes zeros from then on. It is a valid number if it has a digit, and if white space comes
/// before its digits and its optional sign.
/// </remarks>
internal static unsafe class MantissaColumnReader
{
    /// <summary>The largest number of digit pairs that is read. A word with more digits is not recognised as a number.</summary>
    public const int MaxPairs = 12;

    /// <summary>Reads the mantissas, and returns the number of digit pairs in the longest.</summary>
    /// <param name="lastColumn">The column in which the mantissas end.</param>
    /// <param name="pairs">Receives the pairs, the least significant first, padded with zeros to 4, 8 or 12 vectors.</param>
    /// <param name="decimals">The number of digits after the point in each word.</param>
    /// <param name="isNegative">A mask of the words with a minus sign.</param>
    /// <param name="isNumber">A mask of the words that are valid numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read<T>(T* lastColumn, T* pairs, out T decimals, out T isNegative, out T isNumber)
        where T : unmanaged, IByteVector<T>
    {
        // This fast loop takes two columns at a time for as long as they hold only digits, since no word needs any state until then.
        int pairCount = 0;
        T* column = lastColumn;
        for (; pairCount < MaxPairs - 1; column -= 2)
        {
            T units = column[0] - T.Broadcast('0');
            T tens = column[-1] - T.Broadcast('0');
            if (!T.All(T.LessOrEqual(units, T.Broadcast(9)) & T.LessOrEqual(tens, T.Broadcast(9))))
            {
                break;
            }

            pairs[pairCount++] = units + T.TimesTen(tens);
        }

        // From here on, the words differ: some reach their point or their start before others.
        var cursor = new DigitCursor<T>(column);
        T hasDigits = pairCount > 0 ? T.Broadcast(0xFF) : default;
        do
        {
            T units = cursor.ReadNextDigit();
            if (T.MoveMask(cursor.IsInDigits) == 0)
            {
                break;
            }

            hasDigits |= cursor.IsInDigits;
            pairs[pairCount++] = units + T.TimesTen(cursor.ReadNextDigit());
        } while (pairCount < MaxPairs && T.MoveMask(cursor.IsInDigits) != 0);

        // Pad with zeros to a multiple of four pairs, because the scaler works on groups of eight digits.
        for (int pair = pairCount, paddedCount = (Math.Max(pairCount, 1) + 3) & -4; pair < paddedCount; pair++)
        {
            pairs[pair] = default;
        }

        decimals = cursor.CountDecimals(lastColumn);
        isNegative = T.Equal(cursor.StopCharacter, T.Broadcast('-'));
        T isSigned = isNegative | T.Equal(cursor.StopCharacter, T.Broadcast('+'));
        isNumber = hasDigits & T.LessOrEqual(T.Select(isSigned, cursor.GetCharacterBeforeStop(), cursor.StopCharacter), T.Broadcast(' '));
        return pairCount;
    }

    /// <summary>
    /// Moves leftwards through the digits of all words at once. Once a word has met its decimal point, its characters are taken from one
    /// column further left, which skips the point. Each field holds one byte of state for each word.
    /// </summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct DigitCursor<T>(T* start)
        where T : unmanaged, IByteVector<T>
    {
        /// <summary>A mask of the words whose digits have not ended yet.</summary>
        public T IsInDigits = T.Broadcast(0xFF);

        /// <summary>The character that ended the digits of each word. In a valid number, it is a sign or white space.</summary>
        public T StopCharacter;

        private T* _column = start;
        private T _hasPoint;
        private T _stepsSincePoint;
        private T _wasInDigits;
        private T _beforeStop;

        /// <summary>Returns the next digit of each word, or 0 for a word whose digits have ended.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T ReadNextDigit()
        {
            _hasPoint |= IsInDigits & T.Equal(*_column, T.Broadcast('.'));
            _stepsSincePoint -= _hasPoint;
            T characters = T.Select(_hasPoint, _column[-1], *_column);
            _column--;
            _beforeStop = T.Select(_wasInDigits, characters, _beforeStop);
            StopCharacter = T.Select(IsInDigits, characters, StopCharacter);
            T digits = characters - T.Broadcast('0');
            _wasInDigits = IsInDigits;
            IsInDigits &= T.LessOrEqual(digits, T.Broadcast(9));
            return digits & IsInDigits;
        }

        /// <summary>Returns how many digits of each word were read before its point was met, or 0 if it has no point.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly T CountDecimals(T* lastColumn) => (T.Broadcast((int)(lastColumn - _column)) - _stepsSincePoint) & _hasPoint;

        /// <summary>
        /// Returns the character to the left of <see cref="StopCharacter"/>. A word that stopped in the last step has not read it yet, so
        /// there it is taken from the next column.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly T GetCharacterBeforeStop() => T.Select(_wasInDigits, T.Select(_hasPoint, _column[-1], *_column), _beforeStop);
    }
}
