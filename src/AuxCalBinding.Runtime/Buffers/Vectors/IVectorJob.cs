namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>An algorithm together with its arguments, which <see cref="VectorJobRunner"/> can run with vectors of any width.</summary>
internal interface IVectorJob
{
    /// <summary>
    /// Runs the algorithm with the vector type <typeparamref name="T"/>. This method, and every method that it passes vectors to, must be
    /// marked for aggressive inlining. Only then is the code optimised from its first call.
    /// </summary>
    int Run<T>()
        where T : unmanaged, IByteVector<T>;
}
