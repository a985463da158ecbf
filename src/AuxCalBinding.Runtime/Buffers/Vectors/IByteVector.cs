namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>
/// The SIMD operations that the parsers need, on a vector of 16, 32 or 64 bytes. An algorithm is written once as generic code over this
/// interface, and the compiler specialises it for each width.
/// </summary>
/// <remarks>
/// A <em>lane</em> is a group of 16 bytes within a vector. Operations that move bytes do so only within each lane.
/// A <em>mask</em> is the result of a comparison: a vector with 0xFF in each byte where it holds and 0 elsewhere. As 0xFF is also -1,
/// subtracting a mask adds one to the bytes where it holds.
/// The operators work on each byte separately, and wrap around on overflow.
/// </remarks>
internal unsafe interface IByteVector<T>
    where T : unmanaged, IByteVector<T>
{
    /// <summary>Creates a vector with the same value in every byte.</summary>
    static abstract T Broadcast(int repeatedByte);

    /// <summary>Creates a vector that is filled with copies of a double.</summary>
    static abstract T Broadcast(double repeated);

    /// <summary>Creates a vector that is filled with copies of a 32-bit integer.</summary>
    static abstract T BroadcastUInt32(uint repeated);

    /// <summary>Loads a vector from an address that need not be aligned.</summary>
    static abstract T Load(void* source);

    /// <summary>Loads each lane n from the 16 bytes at <c>origin + offsets[2 * n]</c>.</summary>
    static abstract T Gather(byte* origin, uint* offsets);

    /// <summary>Loads each lane n from the two doubles at <c>table + indexes[16 * n]</c>.</summary>
    static abstract T Gather(double* table, byte* indexes);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ~(T value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    /// <summary>Returns a mask of the bytes that are equal.</summary>
    static abstract T Equal(T left, T right);

    /// <summary>Returns a mask of the bytes where left is at most right. The bytes are compared as unsigned numbers.</summary>
    static abstract T LessOrEqual(T left, T right);

    /// <summary>Takes each byte from one of two vectors, as a mask says.</summary>
    static abstract T Select(T mask, T ifTrue, T ifFalse);

    /// <summary>Returns an integer whose bit n is the top bit of byte n.</summary>
    static abstract ulong MoveMask(T value);

    /// <summary>Whether a mask holds in every byte.</summary>
    static abstract bool All(T mask);

    /// <summary>
    /// Within each lane, interleaves the items of the lower halves: left[0], right[0], left[1] and so on. An item has 1, 4 or 8 bytes.
    /// </summary>
    static abstract T ZipLower(T left, T right, int itemSize);

    /// <summary>Does what <see cref="ZipLower"/> does, with the upper half of each lane.</summary>
    static abstract T ZipUpper(T left, T right, int itemSize);

    /// <summary>Multiplies each byte by ten. No byte may exceed 25, because an overflow would carry into its neighbour.</summary>
    static abstract T TimesTen(T value);

    /// <summary>
    /// Turns each group of four bytes into one 32-bit integer. Each byte holds two decimal digits as a number from 0 to 99, the least
    /// significant first. For example, the bytes 78, 56, 34, 12 become 12345678.
    /// </summary>
    static abstract T CombineDigitPairs(T value);

    /// <summary>Adds two vectors whose bytes are read as doubles.</summary>
    static abstract T AddDoubles(T left, T right);

    static abstract T MultiplyDoubles(T left, T right);

    static abstract T DivideDoubles(T left, T right);
}
