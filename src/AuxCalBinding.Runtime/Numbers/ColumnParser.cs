using System.Numerics;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers.Vectors;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// Converts as many words at once as a vector has bytes. It sets them one below the other, flush right, and reads that table
/// from the right a column at a time, so no branch depends on one word's sign, length or spelling. A word that is no number, or
/// has over 19 significant digits or an exponent over 99, goes to <see cref="RealParser"/>.
/// </summary>
/// <remarks>The compiler stops inlining in a method with too many locals, which is why the transposition is a job of its own.</remarks>
internal readonly unsafe struct ColumnParser(byte* text, uint* ends, double* values, int first, int count, byte* scratch, VectorWidth width)
    : IVectorJob
{
    private const int Refused = -1;
    private const int Lane = Transposition.Lane;
    private const int WidestVector = 64;

    // Holds a separator, a sign, the digits, a point and an exponent of five characters.
    private const int Window = 2 * Lane;

    private const int ScratchVectors = Window + ColumnScaler.Room;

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

        byte* scratch = stackalloc byte[(ScratchVectors + 1) * WidestVector];
        scratch += -(nint)scratch & (WidestVector - 1);
        fixed (byte* bytes = text)
        fixed (int* allEnds = ends)
        fixed (double* allValues = values)
        {
            width = ends.Length - first < WidestVector ? VectorWidth.Narrow : width;
            return VectorJobs.Run(new ColumnParser(bytes, (uint*)allEnds, allValues, first, ends.Length, scratch, width), width) != Refused;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Run<T>()
        where T : unmanaged, IByteVector<T>
    {
        T* table = (T*)scratch;
        T* pairs = table + Window;

        // Words are taken to fit one lane until one is not understood, as none is that reaches this column.
        int columns = Lane;
        table[Window - Lane - 1] = T.Of('x');
        for (int next = first; next < count;)
        {
            // The last batch overlaps the one before.
            int batch = Math.Min(next, count - sizeof(T));
            for (int read = Lane; read <= columns; read += Lane)
            {
                VectorJobs.Run(new Transposition(text - read, ends + batch, table + Window - read), width);
            }

            T* last = table + Window - 1;
            T exponents = ExponentColumns.Cut(ref last, Math.Min(columns, Window - 1));
            int used = MantissaColumns.Read(last, pairs, out T decimals, out T isNegative, out T isNumber);
            if (columns == Lane && !T.All(isNumber))
            {
                columns = Window;
                continue;
            }

            for (
                ulong others = ColumnScaler.Store(pairs, used, exponents - decimals, isNegative, isNumber, values + batch);
                others != 0;
                others &= others - 1
            )
            {
                nint word = batch + Transposition.IndexOf<T>(BitOperations.TrailingZeroCount(others), 2);
                if (!TryParseOne(text, ends + word, values + word))
                {
                    return Refused;
                }
            }

            next += sizeof(T);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryParseOne(byte* text, uint* end, double* value) =>
        RealParser.TryParseFinite(new ReadOnlySpan<byte>(text + end[-1], (int)(end[0] - end[-1])), out *value);
}
