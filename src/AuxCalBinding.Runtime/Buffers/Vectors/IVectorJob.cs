namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>Work that can be done with vectors of any width.</summary>
internal interface IVectorJob
{
    /// <summary>This, and all that it calls with vectors, must be marked for inlining: only then is it optimised from the first call.</summary>
    int Run<T>()
        where T : unmanaged, IByteVector<T>;
}
