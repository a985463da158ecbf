using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>
/// Transposes a table of bytes. Each row is the 16 bytes at <c>origin + offsets[row]</c>, and there are as many rows as a vector has
/// bytes. The result is 16 vectors at <c>columns</c>, of which vector c holds byte c of every row.
/// </summary>
/// <remarks>
/// The transposition consists of four rounds of interleaving two vectors byte by byte, which is two calls of <see cref="Interleave"/>
/// deep.
/// With vectors wider than one lane, the rows do not appear within a column in their natural order. Widening bytes to doubles later moves
/// data only within lanes, so the rows are arranged such that the doubles come out in the natural order. <see cref="GetWidenedIndex"/>
/// gives the row of a byte.
/// </remarks>
internal readonly unsafe struct TransposeJob(byte* origin, uint* offsets, void* columns) : IVectorJob
{
    /// <summary>The number of bytes in a lane, and so in a row.</summary>
    public const int LaneSize = 16;

    /// <summary>
    /// Returns the index that a byte of a vector has after the vector is widened, lane by lane, into several vectors of larger items.
    /// </summary>
    /// <param name="byteIndex">The position of the byte in its vector.</param>
    /// <param name="itemsPerLane">
    /// How many widened items fill a lane: 4 for 32-bit integers, or 2 for doubles. With 2, the result is the row that the byte came
    /// from.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint GetWidenedIndex<T>(nint byteIndex, int itemsPerLane)
        where T : unmanaged, IByteVector<T> =>
        ((byteIndex & (LaneSize - itemsPerLane)) * (sizeof(T) / LaneSize))
        + ((byteIndex >> 4) * itemsPerLane)
        + (byteIndex & (itemsPerLane - 1));

    /// <summary>
    /// Within each lane, interleaves the bytes of four vectors as a[0], b[0], c[0], d[0], a[1] and so on, which fills four vectors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Interleave<T>(T a, T b, T c, T d, out T first, out T second, out T third, out T fourth)
        where T : unmanaged, IByteVector<T>
    {
        T evens = T.ZipLower(a, c, itemSize: 1);
        T odds = T.ZipLower(b, d, itemSize: 1);
        first = T.ZipLower(evens, odds, itemSize: 1);
        second = T.ZipUpper(evens, odds, itemSize: 1);
        evens = T.ZipUpper(a, c, itemSize: 1);
        odds = T.ZipUpper(b, d, itemSize: 1);
        third = T.ZipLower(evens, odds, itemSize: 1);
        fourth = T.ZipUpper(evens, odds, itemSize: 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Run<T>()
        where T : unmanaged, IByteVector<T>
    {
        T* column = (T*)columns;
        int eighth = sizeof(T) / 8;
        InterleaveFourRows(offsets, out T a0, out T a1, out T a2, out T a3);
        InterleaveFourRows(offsets + 1, out T b0, out T b1, out T b2, out T b3);
        InterleaveFourRows(offsets + eighth, out T c0, out T c1, out T c2, out T c3);
        InterleaveFourRows(offsets + eighth + 1, out T d0, out T d1, out T d2, out T d3);
        Interleave(a3, b3, c3, d3, out column[12], out column[13], out column[14], out column[15]);
        Interleave(a2, b2, c2, d2, out column[8], out column[9], out column[10], out column[11]);
        Interleave(a1, b1, c1, d1, out column[4], out column[5], out column[6], out column[7]);
        Interleave(a0, b0, c0, d0, out column[0], out column[1], out column[2], out column[3]);
        return 0;
    }

    // Loads four rows into each lane, a quarter of the table apart, and interleaves them. The first result holds their bytes 0 to 3, the
    // second their bytes 4 to 7, and so on.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void InterleaveFourRows<T>(uint* row, out T first, out T second, out T third, out T fourth)
        where T : unmanaged, IByteVector<T>
    {
        int quarter = sizeof(T) / 4;
        Interleave(
            T.Gather(origin, row),
            T.Gather(origin, row + quarter),
            T.Gather(origin, row + (2 * quarter)),
            T.Gather(origin, row + (3 * quarter)),
            out first,
            out second,
            out third,
            out fourth
        );
    }
}
