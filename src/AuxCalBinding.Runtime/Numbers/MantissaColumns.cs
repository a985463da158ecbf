using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers.Vectors;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Reads the signs, digits and points of a batch of words that stand in columns.</summary>
internal static unsafe class MantissaColumns
{
    public const int MostPairs = 12;

    /// <summary>Stores the digits in pairs, the lowest first, and gives how many pairs are in use. Zeros fill them up to 4, 8 or 12.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read<T>(T* last, T* pairs, out T decimals, out T isNegative, out T isNumber)
        where T : unmanaged, IByteVector<T>
    {
        // As long as all words have digits, there is nothing to keep track of.
        int used = 0;
        T* column = last;
        for (; used < MostPairs - 1; column -= 2)
        {
            T units = column[0] - T.Of('0');
            T tens = column[-1] - T.Of('0');
            if (!T.All(T.AtMost(units, T.Of(9)) & T.AtMost(tens, T.Of(9))))
            {
                break;
            }

            pairs[used++] = units + T.TimesTen(tens);
        }

        var reader = new Reader<T>(column);
        T hasDigits = used > 0 ? T.Of(0xFF) : default;
        do
        {
            T units = reader.Next();
            if (T.Bits(reader.IsInDigits) == 0)
            {
                break;
            }

            hasDigits |= reader.IsInDigits;
            pairs[used++] = units + T.TimesTen(reader.Next());
        } while (used < MostPairs && T.Bits(reader.IsInDigits) != 0);

        for (int pair = used, needed = (Math.Max(used, 1) + 3) & -4; pair < needed; pair++)
        {
            pairs[pair] = default;
        }

        decimals = reader.Decimals(last);
        isNegative = T.Equal(reader.Stop, T.Of('-'));
        T isSigned = isNegative | T.Equal(reader.Stop, T.Of('+'));
        isNumber = hasDigits & T.AtMost(T.Select(isSigned, reader.BeforeStop(), reader.Stop), T.Of(' '));
        return used;
    }

    /// <summary>Walks leftwards through the digits of all words, stepping over one point in each.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Reader<T>(T* start)
        where T : unmanaged, IByteVector<T>
    {
        public T IsInDigits = T.Of(0xFF);

        /// <summary>The first byte that was no digit.</summary>
        public T Stop;

        private T* _column = start;
        private T _hasPoint;
        private T _sincePoint;
        private T _wasInDigits;
        private T _beforeStop;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Next()
        {
            _hasPoint |= IsInDigits & T.Equal(*_column, T.Of('.'));
            _sincePoint -= _hasPoint;
            T letters = T.Select(_hasPoint, _column[-1], *_column);
            _column--;
            _beforeStop = T.Select(_wasInDigits, letters, _beforeStop);
            Stop = T.Select(IsInDigits, letters, Stop);
            T digits = letters - T.Of('0');
            _wasInDigits = IsInDigits;
            IsInDigits &= T.AtMost(digits, T.Of(9));
            return digits & IsInDigits;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly T Decimals(T* lastColumn) => (T.Of((int)(lastColumn - _column)) - _sincePoint) & _hasPoint;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly T BeforeStop() => T.Select(_wasInDigits, T.Select(_hasPoint, _column[-1], *_column), _beforeStop);
    }
}
