using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime;

/// <summary>
/// Converts as many words at once as a vector has bytes. It sets them one below the other, flush right, and reads that table
/// from the right a column at a time, so no branch depends on one word's sign, length or spelling. A word that is no number, or
/// has over 19 significant digits or an exponent over 99, goes to <see cref="RealParser"/>.
/// </summary>
internal readonly unsafe struct ColumnParser(byte* text, uint* ends, double* values, int first, int count, byte* scratch) : IVectorJob
{
    private const int Refused = -1;
    private const int Lane = 16;
    private const int WidestVector = 64;
    private const int MostPairs = 12;

    // Holds a separator, a sign, the digits, a point and an exponent of five characters.
    private const int Window = 2 * Lane;

    // Where things lie in the scratch space, counted in vectors.
    private const int Columns = 0;
    private const int Rows = Columns + Window;
    private const int Pairs = Rows + Lane;
    private const int Eights = Pairs + MostPairs;
    private const int Powers = Eights + 8;
    private const int FactorIndexes = Powers + 1;
    private const int ScratchSize = FactorIndexes + 1;

    /// <summary>Gives the first word that this can take, or the number of words if they are too few.</summary>
    public static int FirstWithin(ReadOnlySpan<int> ends)
    {
        int index = 1;
        while (index < ends.Length && ends[index] < Window)
        {
            index++;
        }

        return ends.Length - index < Lane ? ends.Length : index;
    }

    /// <summary>
    /// Converts the words from <paramref name="first"/> on, and gives false if one is no finite number. <paramref name="ends"/>
    /// must rise; then every window, which ends where its word does, lies inside the text.
    /// </summary>
    [SkipLocalsInit]
    public static bool TryParse(ReadOnlySpan<byte> text, ReadOnlySpan<int> ends, Span<double> values, int first, VectorWidth width)
    {
        if (first < 1 || first > ends.Length - Lane || ends[first] < Window || ends[^1] > text.Length || values.Length < ends.Length)
        {
            throw new ArgumentOutOfRangeException(nameof(first));
        }

        byte* scratch = stackalloc byte[(ScratchSize + 1) * WidestVector];
        scratch += -(nint)scratch & (WidestVector - 1);
        fixed (byte* bytes = text)
        fixed (int* allEnds = ends)
        fixed (double* allValues = values)
        {
            var parser = new ColumnParser(bytes, (uint*)allEnds, allValues, first, ends.Length, scratch);
            return VectorJobs.Run(parser, ends.Length - first < WidestVector ? VectorWidth.Narrow : width) != Refused;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Run<T>()
        where T : unmanaged, IByteVector<T>
    {
        T* room = (T*)scratch;
        for (int next = first; next < count; next += sizeof(T))
        {
            // The last batch overlaps the one before.
            int batch = Math.Min(next, count - sizeof(T));
            int columns = AreShort<T>(ends + batch) ? Lane : Window;
            for (int read = Lane; read <= columns; read += Lane)
            {
                Transpose(text - read, ends + batch, room + Rows, room + Columns + Window - read);
            }

            T* last = room + Columns + Window - 1;
            T exponents = CutExponents(last, columns);
            int pairs = ReadMantissas(last, room + Pairs, out T decimals, out T isNegative, out T isNumber);
            T powers = room[Powers] = exponents - decimals;
            T divides = T.AtMost(T.Of(0x80), powers);
            T sizes = T.Select(divides, default(T) - powers, powers);
            T isExact = isNumber & T.AtMost(sizes, T.Of(PowersOfTen.LargestExact));
            if (pairs >= 8)
            {
                // A double holds every integer below 9e15, and 64 bits hold 19 digits.
                T* pair = room + Pairs;
                isNumber &= T.AtMost(pair[9], T.Of(9)) & T.Equal(pair[10] | pair[11], default);
                isExact &= isNumber & T.AtMost(pair[7], T.Of(89)) & T.Equal(pair[8] | pair[9], default);
            }

            room[FactorIndexes] = (sizes + sizes + T.Of(1) + divides + (isNegative & T.Of(PowersOfTen.NegativeFactors))) & isExact;
            Scale(room, pairs, T.Bits(divides) != 0, values + batch);
            ulong others = T.Bits(~isExact);
            if (
                others != 0
                && !TryFinish(text, ends + batch, values + batch, scratch, sizeof(T), pairs, others, T.Bits(isNumber), T.Bits(isNegative))
            )
            {
                return Refused;
            }
        }

        return count;
    }

    /// <summary>Whether each word of a batch fits a lane, with the white space before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreShort<T>(uint* ends)
        where T : unmanaged, IByteVector<T>
    {
        T lengths = default;
        for (int word = 0; word < sizeof(T); word += sizeof(T) / sizeof(uint))
        {
            lengths |= T.SubtractIntegers(T.Load(ends + word), T.Load(ends + word - 1));
        }

        return T.Bits(~T.AtMost(lengths, T.OfIntegers(Lane - 1))) == 0;
    }

    /// <summary>Turns 16 bytes of each word into 16 columns. The words are so dealt out that their values will be in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose<T>(byte* origin, uint* ends, T* rows, T* columns)
        where T : unmanaged, IByteVector<T>
    {
        int quarter = sizeof(T) / 4;
        for (nint row = 0; row < 4; row++)
        {
            uint* end = ends + ((row >> 1) * (quarter / 2)) + (row & 1);
            Interleave(
                T.Gather(origin, end),
                T.Gather(origin, end + quarter),
                T.Gather(origin, end + (2 * quarter)),
                T.Gather(origin, end + (3 * quarter)),
                rows + (4 * row)
            );
        }

        for (nint row = 0; row < 4; row++)
        {
            Interleave(rows[row], rows[row + 4], rows[row + 8], rows[row + 12], columns + (4 * row));
        }
    }

    /// <summary>Takes a byte from each of four vectors in turn, lane by lane, and fills four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Interleave<T>(T a, T b, T c, T d, T* target)
        where T : unmanaged, IByteVector<T>
    {
        T evens = T.ZipLower(a, c, 1);
        T odds = T.ZipLower(b, d, 1);
        target[0] = T.ZipLower(evens, odds, 1);
        target[1] = T.ZipUpper(evens, odds, 1);
        evens = T.ZipUpper(a, c, 1);
        odds = T.ZipUpper(b, d, 1);
        target[2] = T.ZipLower(evens, odds, 1);
        target[3] = T.ZipUpper(evens, odds, 1);
    }

    /// <summary>Gives the exponents, and moves the words that had one to the right. A faulty exponent stays, and spoils the mantissa.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T CutExponents<T>(T* last, int columns)
        where T : unmanaged, IByteVector<T>
    {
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
        for (ulong uncut = T.Bits(hasExponent), length = 4; uncut != 0; length = length == 5 ? 2 : length + 1)
        {
            T moves = hasExponent & T.Equal(lengths, T.Of((int)length));
            uncut &= ~T.Bits(moves);
            for (T* column = last, source = last - length; source > last - columns; column--, source--)
            {
                *column = T.Select(moves, *source, *column);
            }
        }

        T sizes = ((units & hasExponent) + T.TimesTen(tens & hasTwo & hasExponent));
        return T.Select(isNegative, default(T) - sizes, sizes);
    }

    /// <summary>Stores the digits in pairs, the lowest first, and gives how many pairs are in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadMantissas<T>(T* last, T* pairs, out T decimals, out T isNegative, out T isNumber)
        where T : unmanaged, IByteVector<T>
    {
        var reader = new Reader<T>(last);
        T hasDigits = default;
        int used = 0;
        do
        {
            T units = reader.Next();
            hasDigits |= reader.IsInDigits;
            pairs[used++] = units + T.TimesTen(reader.Next());
        } while (used < MostPairs && T.Bits(reader.IsInDigits) != 0);

        for (
            int pair = used;
            pair
                < (
                    used <= 4 ? 4
                    : used < 8 ? 8
                    : MostPairs
                );
            pair++
        )
        {
            pairs[pair] = default;
        }

        decimals = (T.Of(2 * used) - reader.SincePoint) & reader.HasPoint;
        isNegative = T.Equal(reader.Stop, T.Of('-'));
        T isSigned = isNegative | T.Equal(reader.Stop, T.Of('+'));
        isNumber = hasDigits & T.AtMost(T.Select(isSigned, reader.BeforeStop(), reader.Stop), T.Of(' '));
        return used;
    }

    /// <summary>Stores every value. Those whose mantissa and power a double holds exactly are right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale<T>(T* room, int pairs, bool divides, double* values)
        where T : unmanaged, IByteVector<T>
    {
        T* eights = room + Eights;
        for (int four = 0; four < pairs && four < 8; four += 4)
        {
            T* pair = room + Pairs + four;
            Interleave(pair[0], pair[1], pair[2], pair[3], eights + four);
        }

        // An integer below these upper 32 bits is the double 2^52 + n.
        T bias = T.OfIntegers(0x4330_0000);
        T unbias = T.Of(-4_503_599_627_370_496.0);
        double* factors = (double*)Unsafe.AsPointer(in PowersOfTen.Factors[0]);
        byte* indexes = (byte*)(room + FactorIndexes);
        T* target = (T*)values;
        for (int part = 0; part < 4; part++, eights++, indexes += 4, target += 2)
        {
            T low = eights[0] = T.JoinHundreds(eights[0]);
            T left = T.AddDoubles(T.ZipLower(low, bias, 4), unbias);
            T right = T.AddDoubles(T.ZipUpper(low, bias, 4), unbias);
            if (pairs > 4)
            {
                T high = eights[4] = T.JoinHundreds(eights[4]);
                left = T.AddDoubles(left, T.MultiplyDoubles(T.AddDoubles(T.ZipLower(high, bias, 4), unbias), T.Of(1e8)));
                right = T.AddDoubles(right, T.MultiplyDoubles(T.AddDoubles(T.ZipUpper(high, bias, 4), unbias), T.Of(1e8)));
            }

            Unsafe.WriteUnaligned(target, Scale(left, T.Gather(factors, indexes), T.Gather(factors, indexes + 1), divides));
            Unsafe.WriteUnaligned(target + 1, Scale(right, T.Gather(factors, indexes + 2), T.Gather(factors, indexes + 3), divides));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Scale<T>(T mantissas, T evenFactors, T oddFactors, bool divides)
        where T : unmanaged, IByteVector<T>
    {
        T products = T.MultiplyDoubles(mantissas, T.ZipLower(evenFactors, oddFactors, 8));
        return divides ? T.DivideDoubles(products, T.ZipUpper(evenFactors, oddFactors, 8)) : products;
    }

    /// <summary>Converts the words that need more than a double's precision, and those that were not understood.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryFinish(
        byte* text,
        uint* ends,
        double* values,
        byte* scratch,
        int size,
        int pairs,
        ulong places,
        ulong numbers,
        ulong negatives
    )
    {
        uint* eights = (uint*)(scratch + (Eights * size));
        byte* top = scratch + ((Pairs + 8) * size);
        for (; places != 0; places &= places - 1)
        {
            int place = BitOperations.TrailingZeroCount(places);
            int word = ((place & 14) * (size / Lane)) + ((place >> 4) * 2) + (place & 1);
            int slot = ((place & 12) * (size / Lane)) + ((place >> 4) * 4) + (place & 3);
            ulong mantissa = eights[slot];
            mantissa += pairs > 4 ? eights[size + slot] * 100_000_000UL : 0;
            mantissa += pairs >= 8 ? (top[place] + (top[size + place] * 100UL)) * 10_000_000_000_000_000 : 0;
            if (
                ((numbers >> place) & 1) != 0
                && mantissa != 0
                && RealParser.TryScaleWide(mantissa, (sbyte)scratch[(Powers * size) + place], out double value)
            )
            {
                ((ulong*)values)[word] = BitConverter.DoubleToUInt64Bits(value) | (negatives >> place << 63);
            }
            else if (
                !RealParser.TryParseFinite(
                    new ReadOnlySpan<byte>(text + ends[word - 1], (int)(ends[word] - ends[word - 1])),
                    out values[word]
                )
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Walks leftwards through the digits of all words, stepping over one point in each.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Reader<T>(T* last)
        where T : unmanaged, IByteVector<T>
    {
        public T IsInDigits = T.Of(0xFF);
        public T HasPoint;
        public T SincePoint;

        /// <summary>The first byte that was no digit.</summary>
        public T Stop;

        private T* _column = last;
        private T _wasInDigits;
        private T _beforeStop;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Next()
        {
            HasPoint |= IsInDigits & T.Equal(*_column, T.Of('.'));
            SincePoint -= HasPoint;
            T letters = T.Select(HasPoint, _column[-1], *_column);
            _column--;
            _beforeStop = T.Select(_wasInDigits, letters, _beforeStop);
            Stop = T.Select(IsInDigits, letters, Stop);
            T digits = letters - T.Of('0');
            _wasInDigits = IsInDigits;
            IsInDigits &= T.AtMost(digits, T.Of(9));
            return digits & IsInDigits;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly T BeforeStop() => T.Select(_wasInDigits, T.Select(HasPoint, _column[-1], *_column), _beforeStop);
    }
}
