namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>
/// A vector of any width, so that an algorithm is written once. A lane is 16 bytes of it. A test gives 255 where it holds, and 0
/// elsewhere.
/// </summary>
internal unsafe interface IByteVector<T>
    where T : unmanaged, IByteVector<T>
{
    static abstract T Of(int repeatedByte);

    static abstract T Of(double repeated);

    static abstract T OfIntegers(uint repeated);

    static abstract T Load(void* source);

    /// <summary>Loads lane n from <c>origin + offsets[2n]</c>.</summary>
    static abstract T Gather(byte* origin, uint* offsets);

    /// <summary>Loads lane n from <c>table + indexes[16n]</c>.</summary>
    static abstract T Gather(double* table, byte* indexes);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ~(T value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T Equal(T left, T right);

    /// <summary>Compares bytes without sign.</summary>
    static abstract T AtMost(T left, T right);

    static abstract T Select(T test, T ifTrue, T ifFalse);

    /// <summary>The top bit of each byte.</summary>
    static abstract ulong Bits(T value);

    static abstract bool All(T test);

    /// <summary>Takes items from the lower halves of two lanes in turn. Items have 1, 4 or 8 bytes.</summary>
    static abstract T ZipLower(T left, T right, int itemSize);

    /// <summary>Takes items from the upper halves of two lanes in turn. Items have 1, 4 or 8 bytes.</summary>
    static abstract T ZipUpper(T left, T right, int itemSize);

    /// <summary>No byte may exceed 25.</summary>
    static abstract T TimesTen(T value);

    /// <summary>Makes an integer of each four bytes, which are its digits to the base 100, the lowest first.</summary>
    static abstract T JoinHundreds(T value);

    static abstract T AddDoubles(T left, T right);

    static abstract T MultiplyDoubles(T left, T right);

    static abstract T DivideDoubles(T left, T right);
}
