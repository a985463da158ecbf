using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>
/// Takes a row of 16 bytes at each of as many offsets as a vector has bytes, and stores the 16 columns. Rows are so dealt out over
/// a column's places that they come back in order once it is widened to 64-bit items.
/// </summary>
internal readonly unsafe struct Transposition(byte* origin, uint* offsets, void* columns) : IVectorJob
{
    public const int Lane = 16;

    /// <summary>Where a byte ends up once its vector is widened to items of which a lane holds so many. With 2, it is the byte's row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint IndexOf<T>(nint place, int itemsInLane)
        where T : unmanaged, IByteVector<T> =>
        ((place & (Lane - itemsInLane)) * (sizeof(T) / Lane)) + ((place >> 4) * itemsInLane) + (place & (itemsInLane - 1));

    /// <summary>Takes a byte from each of four vectors in turn, lane by lane, and fills four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Interleave<T>(T a, T b, T c, T d, out T first, out T second, out T third, out T fourth)
        where T : unmanaged, IByteVector<T>
    {
        T evens = T.ZipLower(a, c, 1);
        T odds = T.ZipLower(b, d, 1);
        first = T.ZipLower(evens, odds, 1);
        second = T.ZipUpper(evens, odds, 1);
        evens = T.ZipUpper(a, c, 1);
        odds = T.ZipUpper(b, d, 1);
        third = T.ZipLower(evens, odds, 1);
        fourth = T.ZipUpper(evens, odds, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Run<T>()
        where T : unmanaged, IByteVector<T>
    {
        T* column = (T*)columns;
        int eighth = sizeof(T) / 8;
        EveryFourthRow(offsets, out T a0, out T a1, out T a2, out T a3);
        EveryFourthRow(offsets + 1, out T b0, out T b1, out T b2, out T b3);
        EveryFourthRow(offsets + eighth, out T c0, out T c1, out T c2, out T c3);
        EveryFourthRow(offsets + eighth + 1, out T d0, out T d1, out T d2, out T d3);
        Interleave(a3, b3, c3, d3, out column[12], out column[13], out column[14], out column[15]);
        Interleave(a2, b2, c2, d2, out column[8], out column[9], out column[10], out column[11]);
        Interleave(a1, b1, c1, d1, out column[4], out column[5], out column[6], out column[7]);
        Interleave(a0, b0, c0, d0, out column[0], out column[1], out column[2], out column[3]);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EveryFourthRow<T>(uint* row, out T first, out T second, out T third, out T fourth)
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
