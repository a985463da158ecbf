using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AuxCalBinding.Runtime;

/// <summary>Converts a run of numbers that share a <see cref="NumberTail"/>, 16 at a time. Each quarter of a vector holds one word.</summary>
internal static unsafe class NumberRunParser
{
    public const int Batch = 16;

    private const int Window = NumberShapes.Window;
    private const int BatchesInChunk = 16;

    // The low bits of a word's flags; its exponent lies above them. The exponent's sign arrives as its distance from '+'.
    private const int CommaBit = 1;
    private const int NegativeExponentBit = 2;
    private const int NegativeBit = 4;
    private const int FlagBits = 3;

    public static bool IsSupported => Avx2.IsSupported;

    /// <summary>
    /// Converts the words from <paramref name="index"/> on, and gives the index of the first batch that it could not.
    /// <paramref name="ends"/> must rise; then every window, which ends where its word does, lies inside the text.
    /// </summary>
    [SkipLocalsInit]
    public static int ParseWhileAlike(ReadOnlySpan<byte> text, ReadOnlySpan<int> ends, Span<double> values, int index, in NumberTail tail)
    {
        if (index < 1 || index > ends.Length - Batch || ends[index] < Window || ends[^1] > text.Length || values.Length < ends.Length)
        {
            throw new ArgumentOutOfRangeException(nameof(index));
        }

        // Two short loops over a chunk keep more words in flight than one long chain of dependent instructions.
        int* numbers = stackalloc int[2 * Batch * BatchesInChunk];
        fixed (byte* bytes = text)
        fixed (int* allEnds = ends)
        fixed (double* allValues = values)
        {
            while (index < ends.Length)
            {
                // The last batch overlaps the one before.
                int first = Math.Min(index, ends.Length - Batch);
                int wanted = Math.Min(BatchesInChunk, (ends.Length - first) / Batch);
                int read = ReadDigits(bytes - Window, (uint*)allEnds + first, wanted, tail, numbers);
                int converted = Convert(numbers, read, tail.Decimals, allValues + first);
                index = Math.Max(index, first + (converted * Batch));
                if (converted < wanted)
                {
                    break;
                }
            }

            return index;
        }
    }

    /// <summary>Stores the mantissas of each batch, and then its flags. Gives how many batches fit the tail.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ReadDigits(byte* windows, uint* end, int batches, in NumberTail tail, int* numbers)
    {
        Vector512<byte> least = Vector512.Create(tail.Least);
        Vector512<byte> latitude = Vector512.Create(tail.Latitude);
        Vector512<byte> gather = Vector512.Create(tail.Gather);
        Vector512<uint> latestStart = Vector512.Create((uint)(Window - 1 - tail.Length));
        int batch = 0;
        for (; batch < batches; batch++, end += Batch, numbers += 2 * Batch)
        {
            // A word is taken to begin one byte after the previous one's end.
            Vector512<uint> starts = Vector512.Load(end - 1) - Vector512.Load(end) + Vector512.Create((uint)Window + 1);
            Vector512<byte> a = EveryFourthWord(windows, end);
            Vector512<byte> b = EveryFourthWord(windows, end + 1);
            Vector512<byte> c = EveryFourthWord(windows, end + 2);
            Vector512<byte> d = EveryFourthWord(windows, end + 3);
            Vector512<uint> firsts =
                FirstBytes(a, starts, 0) | FirstBytes(b, starts, 1) | FirstBytes(c, starts, 2) | FirstBytes(d, starts, 3);
            Vector512<uint> isMinus = Vector512.Equals(firsts, Vector512.Create((uint)'-'));
            Vector512<byte> afterSigns = (starts - (isMinus | Vector512.Equals(firsts, Vector512.Create((uint)'+')))).AsByte();

            a = Digits(a - least, afterSigns, 0);
            b = Digits(b - least, afterSigns, 1);
            c = Digits(c - least, afterSigns, 2);
            d = Digits(d - least, afterSigns, 3);
            Vector512<byte> largest = Vector512.Max(Vector512.Max(a, b), Vector512.Max(c, d));
            if (((Vector512.Max(largest, latitude) ^ latitude).AsUInt32() | (Vector512.Max(starts, latestStart) ^ latestStart)) != default)
            {
                break;
            }

            Vector512<float> low = Join(Fours(a, gather), Fours(b, gather));
            Vector512<float> high = Join(Fours(c, gather), Fours(d, gather));
            WideOps.Evens(low, high).Store((float*)numbers);
            (WideOps.Odds(low, high).AsInt32() | (isMinus.AsInt32() & Vector512.Create(NegativeBit))).Store(numbers + Batch);
        }

        return batch;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> EveryFourthWord(byte* windows, uint* end)
    {
        Vector256<byte> lower = Vector128.Load(windows + end[0]).ToVector256Unsafe().WithUpper(Vector128.Load(windows + end[4]));
        Vector256<byte> upper = Vector128.Load(windows + end[8]).ToVector256Unsafe().WithUpper(Vector128.Load(windows + end[12]));
        return Avx512F.IsSupported ? lower.ToVector512Unsafe().WithUpper(upper) : Vector512.Create(lower, upper);
    }

    /// <summary>Puts the first byte of each word into item <paramref name="word"/> of its quarter, and zeros elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<uint> FirstBytes(Vector512<byte> text, Vector512<uint> starts, int word)
    {
        ulong low = ~(word < 2 ? 0xFFUL << (32 * word) : 0);
        ulong high = ~(word < 2 ? 0 : 0xFFUL << (32 * (word - 2)));
        return WideOps
            .ShuffleInLanes(text, starts.AsByte() | Vector512.Create(low, high, low, high, low, high, low, high).AsByte())
            .AsUInt32();
    }

    /// <summary>Clears whatever lies before each word's digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> Digits(Vector512<byte> text, Vector512<byte> afterSigns, int word)
    {
        Vector512<sbyte> start = WideOps.ShuffleInLanes(afterSigns, Vector512.Create((byte)(word * sizeof(int)))).AsSByte();
        const long Low = 0x0706050403020100;
        const long High = 0x0F0E0D0C0B0A0908;
        Vector512<sbyte> places = Vector512.Create(Low, High, Low, High, Low, High, Low, High).AsSByte();
        return Vector512.ConditionalSelect(Vector512.GreaterThan(start, places), Vector512<sbyte>.Zero, text.AsSByte()).AsByte();
    }

    /// <summary>Gives each word's upper and lower four digits, its exponent, and the exponent's sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Fours(Vector512<byte> digits, Vector512<byte> gather)
    {
        Vector512<short> twos = WideOps.AddPairs(WideOps.ShuffleInLanes(digits, gather), Vector512.Create((short)0x010A).AsSByte());
        return WideOps.AddPairs(twos, Vector512.Create(0x0001_0064).AsInt16());
    }

    /// <summary>Joins each word's four parts into a mantissa and flags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Join(Vector512<int> left, Vector512<int> right) =>
        WideOps.AddPairs(WideOps.PackInLanes(left, right), Vector512.Create(0x0001_0008_0001_2710).AsInt16()).AsSingle();

    /// <summary>Gives how many batches have powers of ten that a double holds exactly.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Convert(int* numbers, int batches, int decimals, double* values)
    {
        Vector512<int> shift = Vector512.Create(decimals);
        Vector256<int> tens = Vector256.Create(1, 10, 100, 1000, 10_000, 100_000, 0, 0);
        int batch = 0;
        for (; batch < batches; batch++, numbers += 2 * Batch, values += Batch)
        {
            Vector512<int> flags = Vector512.Load(numbers + Batch);
            Vector512<int> powers = NegateIf(flags >> FlagBits, flags, NegativeExponentBit) - shift;
            Vector512<int> sizes = Vector512.Abs(powers);
            Vector512<int> largest = Vector512.Create(PowersOfTen.LargestExact);
            if (((flags & Vector512.Create(CommaBit)) | (Vector512.Max(sizes, largest) ^ largest)) != Vector512<int>.Zero)
            {
                break;
            }

            // 10^n is 10^(n mod 4) times the fourth power of 10^(n div 4), and every product on the way is exact.
            Vector512<int> small = NegateIf(WideOps.LookUp(tens, sizes & Vector512.Create(3)), flags, NegativeBit);
            Vector512<int> roots = NegateIf(WideOps.LookUp(tens, sizes >> 2), powers, int.MinValue);
            Scale(Vector256.Load(numbers), small.GetLower(), roots.GetLower()).Store(values);
            Scale(Vector256.Load(numbers + 8), small.GetUpper(), roots.GetUpper()).Store(values + 8);
        }

        return batch;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> NegateIf(Vector512<int> values, Vector512<int> flags, int bit) =>
        Vector512.ConditionalSelect(Vector512.Equals(flags & Vector512.Create(bit), Vector512<int>.Zero), values, -values);

    /// <summary>The sign of <paramref name="small"/> is the number's, and that of <paramref name="root"/> the power's. The result is rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Scale(Vector256<int> mantissa, Vector256<int> small, Vector256<int> root)
    {
        Vector512<double> signedRoot = WideOps.ToDouble(root);
        Vector512<double> square = signedRoot * signedRoot;
        Vector512<double> power = square * square * WideOps.ToDouble(small);
        Vector512<double> digits = WideOps.ToDouble(mantissa);
        Vector512<double> product = digits * power;

        // Division is slow, and an array of large numbers never needs it.
        return root.ExtractMostSignificantBits() == 0
            ? product
            : Vector512.ConditionalSelect(Vector512.LessThan(signedRoot, Vector512<double>.Zero), digits / power, product);
    }
}
