namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>The size of the SIMD vectors that an algorithm uses.</summary>
internal enum VectorWidth
{
    /// <summary>No vectors, for a processor that has neither SSE nor Neon.</summary>
    None,

    /// <summary>128 bits. The code for this width can be precompiled.</summary>
    Narrow,

    /// <summary>The widest vectors that the processor has. The code for them is compiled on first use.</summary>
    Widest,
}
