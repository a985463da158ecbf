using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AuxCalBinding.Runtime;

/// <summary>Converts a run of numbers that share a <see cref="NumberTail"/>, eight at a time. Each half of a vector holds one word.</summary>
internal static unsafe class NumberRunParser
{
    public const int Batch = 8;

    private const int Window = NumberShapes.Window;
    private const int BatchesInChunk = 32;
    private const int TextLookahead = 24 << 10;

    // The low bits of a word's exponent-and-flags number. The exponent's sign arrives as its distance from '+'.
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
        Vector256<int>* numbers = stackalloc Vector256<int>[2 * BatchesInChunk];
        fixed (byte* bytes = text)
        fixed (int* allEnds = ends)
        fixed (double* allValues = values)
        {
            while (index < ends.Length)
            {
                // The last batch overlaps the one before.
                int first = Math.Min(index, ends.Length - Batch);
                int wanted = Math.Min(BatchesInChunk, (ends.Length - first) / Batch);
                int read = ReadDigits(bytes - Window, (uint*)allEnds + first, wanted, tail, numbers, allValues + first);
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

    /// <summary>Stores two vectors for each batch: its mantissas, and its exponents above their flags. Gives how many batches fit the tail.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ReadDigits(byte* windows, uint* end, int batches, in NumberTail tail, Vector256<int>* numbers, double* values)
    {
        Vector256<byte> least = Vector256.Create(tail.Least);
        Vector256<byte> latitude = Vector256.Create(tail.Latitude);
        Vector256<byte> gather = Vector256.Create(tail.Gather);
        Vector256<uint> latestStart = Vector256.Create((uint)(Window - 1 - tail.Length));
        int batch = 0;
        for (; batch < batches; batch++, end += Batch, numbers += 2, values += Batch)
        {
            // While this loop computes, memory can fetch where the values will go and the text that the tokenizer wants next. A prefetch never faults.
            Sse.Prefetch0(values + (Batch * BatchesInChunk));
            Sse.Prefetch1(windows + TextLookahead + end[0]);
            Sse.Prefetch1(windows + TextLookahead + end[4]);

            // A word is taken to begin one byte after the previous one's end.
            Vector256<uint> starts = Vector256.Load(end - 1) - Vector256.Load(end) + Vector256.Create((uint)Window + 1);
            Vector256<byte> faults = (Vector256.Max(starts, latestStart) ^ latestStart).AsByte();
            Vector256<int> low = Join(Digits(windows, end, 0, starts, least, latitude, gather, ref faults), Digits(windows, end, 1, starts, least, latitude, gather, ref faults));
            Vector256<int> high = Join(Digits(windows, end, 2, starts, least, latitude, gather, ref faults), Digits(windows, end, 3, starts, least, latitude, gather, ref faults));
            Avx.Shuffle(low.AsSingle(), high.AsSingle(), 0b10_00_10_00).Store((float*)numbers);
            Avx.Shuffle(low.AsSingle(), high.AsSingle(), 0b11_01_11_01).Store((float*)(numbers + 1));
            if (!Avx.TestZ(faults, faults))
            {
                break;
            }
        }

        return batch;
    }

    /// <summary>Gives how many batches have powers of ten that a double holds exactly.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Convert(Vector256<int>* numbers, int batches, int decimals, double* values)
    {
        Vector256<int> shift = Vector256.Create(decimals);
        Vector256<int> tens = Vector256.Create(1, 10, 100, 1000, 10_000, 100_000, 0, 0);
        int batch = 0;
        for (; batch < batches; batch++, numbers += 2, values += Batch)
        {
            Vector256<int> flags = Vector256.Load((int*)(numbers + 1));
            Vector256<int> powers = Avx2.Sign(flags >> FlagBits, Vector256<int>.One - (flags & Vector256.Create(NegativeExponentBit))) - shift;
            Vector256<int> sizes = Vector256.Abs(powers);
            Vector256<int> faults = (flags & Vector256.Create(CommaBit)) | Avx2.CompareGreaterThan(sizes, Vector256.Create(PowersOfTen.LargestExact));
            if (!Avx.TestZ(faults, faults))
            {
                break;
            }

            // 10^n is 10^(n mod 4) times the fourth power of 10^(n div 4), and every product on the way is exact.
            Vector256<int> small = Avx2.Sign(Avx2.PermuteVar8x32(tens, sizes & Vector256.Create(3)), Vector256<int>.One - (flags & Vector256.Create(NegativeBit)));
            Vector256<int> roots = Avx2.Sign(Avx2.PermuteVar8x32(tens, sizes >> 2), powers | Vector256<int>.One);
            Scale(Vector128.Load((int*)numbers), small.GetLower(), roots.GetLower()).Store(values);
            Scale(Vector128.Load((int*)numbers + 4), small.GetUpper(), roots.GetUpper()).Store(values + 4);
        }

        return batch;
    }

    /// <summary>For the words at <paramref name="word"/> and four later, gives the mantissa's upper and lower four digits, the exponent and the flags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Digits(
        byte* windows, uint* end, int word, Vector256<uint> starts, Vector256<byte> least, Vector256<byte> latitude, Vector256<byte> gather, ref Vector256<byte> faults)
    {
        Vector256<byte> text = Vector256.Create(Vector128.Load(windows + end[word]), Vector128.Load(windows + end[word + 4]));
        Vector256<byte> start = Avx2.Shuffle(starts.AsByte(), Vector256.Create((byte)(word * sizeof(int))));
        Vector256<byte> firstByte = Avx2.Shuffle(text, start);
        Vector256<byte> isMinus = Avx2.CompareEqual(firstByte, Vector256.Create((byte)'-'));
        Vector256<byte> afterSign = start - (isMinus | Avx2.CompareEqual(firstByte, Vector256.Create((byte)'+')));
        Vector256<sbyte> places = Vector256.Create(Vector128<sbyte>.Indices);
        Vector256<byte> digits = Vector256.AndNot(text - least, Avx2.CompareGreaterThan(afterSign.AsSByte(), places).AsByte());
        faults |= Avx2.SubtractSaturate(digits, latitude);

        Vector256<short> twos = Avx2.MultiplyAddAdjacent(Avx2.Shuffle(digits, gather), Vector256.Create((short)0x010A).AsSByte());
        return Avx2.MultiplyAddAdjacent(twos, Vector256.Create(0x0001_0064).AsInt16()) | (isMinus.AsInt32() & Vector256.Create(0, 0, 0, NegativeBit, 0, 0, 0, NegativeBit));
    }

    /// <summary>Gives each word's mantissa, and its exponent above its flags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Join(Vector256<int> left, Vector256<int> right) =>
        Avx2.MultiplyAddAdjacent(Avx2.PackSignedSaturate(left, right), Vector256.Create(0x0001_0008_0001_2710).AsInt16());

    /// <summary>The sign of <paramref name="small"/> is the number's, and that of <paramref name="root"/> the power's. The result is rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Scale(Vector128<int> mantissa, Vector128<int> small, Vector128<int> root)
    {
        Vector256<double> signedRoot = Avx.ConvertToVector256Double(root);
        Vector256<double> square = signedRoot * signedRoot;
        Vector256<double> power = square * square * Avx.ConvertToVector256Double(small);
        Vector256<double> digits = Avx.ConvertToVector256Double(mantissa);

        // Division is slow, and an array of large numbers never needs it.
        return root.ExtractMostSignificantBits() == 0 ? digits * power : Avx.BlendVariable(digits * power, digits / power, signedRoot);
    }
}
