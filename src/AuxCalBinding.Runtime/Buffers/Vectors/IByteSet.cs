namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>A set of byte values, for which a whole vector of bytes can be tested at once.</summary>
internal interface IByteSet
{
    /// <summary>Returns a mask with 0xFF for each byte that is in the set, and 0 for each other byte.</summary>
    static abstract T Contains<T>(T bytes)
        where T : unmanaged, IByteVector<T>;
}
