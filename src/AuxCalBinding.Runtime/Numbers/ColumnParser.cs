using System.Numerics;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers.Vectors;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// Converts a list of numbers to doubles with SIMD instructions, in batches of 16, 32 or 64: one number for each byte of a vector.
/// </summary>
/// <remarks>
/// A <em>word</em> is the text of one number. Think of the words of a batch as written one below the other, aligned on the right:
/// <code>
///      +3.174e+10
///         -51.282
///             7e5
/// </code>
/// Each column of this table is one vector, so one instruction handles one character of every word. The columns are read from right to
/// left, and masks record what each word has reached. No branch depends on the sign, length or notation of a single word. The steps are:
/// <list type="number">
/// <item><see cref="TransposeJob"/> builds the columns from the last 16 or 32 bytes of each word, which are its <em>window</em>.</item>
/// <item><see cref="ExponentColumnReader"/> reads the exponents and removes them from the table.</item>
/// <item><see cref="MantissaColumnReader"/> reads the digits, the decimal points and the signs.</item>
/// <item><see cref="ColumnScaler"/> multiplies the digits by the powers of ten, and stores the doubles.</item>
/// <item><see cref="RealParser"/> takes each word that is still undecided: one that is not a number, has over 19 significant digits or an
/// exponent over 99, or is too close to halfway between two doubles.</item>
/// </list>
/// The JIT compiler stops inlining into a method that has too many locals. That is why the transposition is a separate job, and why the
/// code of these steps uses few temporary variables.
/// </remarks>
internal readonly unsafe struct ColumnParser(byte* text, uint* ends, double* values, int first, int count, byte* scratch, VectorWidth width)
    : IVectorJob
{
    private const int InvalidNumber = -1;
    private const int LaneSize = TransposeJob.LaneSize;
    private const int MaxVectorSize = 64;

    // The number of columns. A window of this size holds a separator, a sign, the digits, a point and an exponent of five characters.
    private const int WindowSize = 2 * LaneSize;

    private const int ScratchVectors = WindowSize + ColumnScaler.ScratchVectors;

    /// <summary>
    /// Returns the index of the first word that this parser can take. The words before it end so close to the start of the text that
    /// their windows would begin outside it. Returns the number of words if too few are left to fill a batch.
    /// </summary>
    public static int FindFirstEligibleWord(ReadOnlySpan<int> ends)
    {
        int index = 1;
        while (index < ends.Length && ends[index] < WindowSize)
        {
            index++;
        }

        return ends.Length - index < LaneSize ? ends.Length : index;
    }

    /// <summary>
    /// Converts the words from the index <paramref name="first"/> on. Returns false if one of them is not a finite number.
    /// </summary>
    /// <param name="text">The whole list.</param>
    /// <param name="ends">
    /// The offset just past each word. The offsets must increase. The checks below then ensure that every window lies inside the text,
    /// which the unsafe code relies on.
    /// </param>
    /// <param name="values">Receives each value at the index of its word.</param>
    /// <param name="first">The result of <see cref="FindFirstEligibleWord"/>.</param>
    /// <param name="width">The vectors to use. A list that is too short for the widest batch gets narrow ones.</param>
    [SkipLocalsInit]
    public static bool TryParse(ReadOnlySpan<byte> text, ReadOnlySpan<int> ends, Span<double> values, int first, VectorWidth width)
    {
        if (
            first < 1
            || first > ends.Length - LaneSize
            || ends[first] < WindowSize
            || ends[^1] > text.Length
            || values.Length < ends.Length
        )
        {
            throw new ArgumentOutOfRangeException(nameof(first));
        }

        // One extra vector is allocated, so that the start can be rounded up to a multiple of the vector size.
        byte* scratch = stackalloc byte[(ScratchVectors + 1) * MaxVectorSize];
        scratch += -(nint)scratch & (MaxVectorSize - 1);
        fixed (byte* bytes = text)
        fixed (int* allEnds = ends)
        fixed (double* allValues = values)
        {
            width = ends.Length - first < MaxVectorSize ? VectorWidth.Narrow : width;
            return VectorJobRunner.Run(new ColumnParser(bytes, (uint*)allEnds, allValues, first, ends.Length, scratch, width), width)
                != InvalidNumber;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Run<T>()
        where T : unmanaged, IByteVector<T>
    {
        T* table = (T*)scratch;
        T* pairs = table + WindowSize;

        // Most words fit into 16 columns, so only those are filled at first. The column to their left is set to 'x', which makes any word
        // that reaches it invalid. An invalid word then switches the rest of the list to all 32 columns.
        int columnCount = LaneSize;
        table[WindowSize - LaneSize - 1] = T.Broadcast('x');
        for (int nextWord = first; nextWord < count;)
        {
            // The last batch overlaps the one before it, so that it is full too.
            int batchStart = Math.Min(nextWord, count - sizeof(T));
            for (int distanceFromEnd = LaneSize; distanceFromEnd <= columnCount; distanceFromEnd += LaneSize)
            {
                VectorJobRunner.Run(
                    new TransposeJob(text - distanceFromEnd, ends + batchStart, table + WindowSize - distanceFromEnd),
                    width
                );
            }

            T* lastColumn = table + WindowSize - 1;
            T exponents = ExponentColumnReader.ReadAndRemove(ref lastColumn, Math.Min(columnCount, WindowSize - 1));
            int pairCount = MantissaColumnReader.Read(lastColumn, pairs, out T decimals, out T isNegative, out T isNumber);
            if (columnCount == LaneSize && !T.All(isNumber))
            {
                // A word may have been cut off, so this batch is read again with the full window.
                columnCount = WindowSize;
                continue;
            }

            // Each set bit of the result stands for a word that the scaler could not convert. The loop clears the lowest bit each time.
            for (
                ulong undecided = ColumnScaler.Store(pairs, pairCount, exponents - decimals, isNegative, isNumber, values + batchStart);
                undecided != 0;
                undecided &= undecided - 1
            )
            {
                nint word = batchStart + TransposeJob.GetWidenedIndex<T>(BitOperations.TrailingZeroCount(undecided), itemsPerLane: 2);
                if (!TryParseOne(text, ends + word, values + word))
                {
                    return InvalidNumber;
                }
            }

            nextWord += sizeof(T);
        }

        return count;
    }

    // Parses the text from the end of the previous word to the end of this one.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryParseOne(byte* text, uint* end, double* value) =>
        RealParser.TryParseFinite(new ReadOnlySpan<byte>(text + end[-1], (int)(end[0] - end[-1])), out *value);
}
