using System.Runtime;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace AuxCalBinding.Runtime.Buffers.Vectors;

internal enum VectorWidth
{
    None,

    /// <summary>128 bits, in precompiled code.</summary>
    Narrow,

    /// <summary>The most that the processor has, in code that is compiled on first use.</summary>
    Widest,
}

/// <summary>
/// Chooses the width of vectors. Precompiled code can have only narrow ones, and is thrown away if it so much as asks for wider
/// ones. So a process starts narrow, and widens when it has read so much that compiling pays.
/// </summary>
internal static class VectorJobs
{
    // By then narrow vectors have lost about as much time as the compiler needs.
    private const long BytesBeforeWidening = 200_000_000;

    // Threads may lose each other's counts, which only puts the widening off.
    private static long _bytesRead = IsPrecompiled() ? 0 : BytesBeforeWidening;

    public static VectorWidth Width =>
        !Sse2.IsSupported && !AdvSimd.Arm64.IsSupported ? VectorWidth.None
        : _bytesRead < BytesBeforeWidening ? VectorWidth.Narrow
        : VectorWidth.Widest;

    /// <summary>Counts text that is about to be read, and gives the width for it.</summary>
    public static VectorWidth WidthFor(int bytes)
    {
        if (_bytesRead < BytesBeforeWidening)
        {
            _bytesRead += bytes;
        }

        return Width;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Run<TJob>(in TJob job, VectorWidth width)
        where TJob : struct, IVectorJob => width == VectorWidth.Widest ? RunWidest(job) : RunNarrow(job);

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int RunNarrow<TJob>(TJob job)
        where TJob : struct, IVectorJob => job.Run<ByteVector128>();

    // Unoptimised vector code is slower than none, so this skips the compiler's first tier.
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int RunWidest<TJob>(TJob job)
        where TJob : struct, IVectorJob =>
        Vector512.IsHardwareAccelerated ? job.Run<ByteVector512>()
        : Avx2.IsSupported ? job.Run<ByteVector256>()
        : job.Run<ByteVector128>();

    // Where everything is compiled as it is called, there is nothing to gain by starting narrow.
    private static bool IsPrecompiled() => JitInfo.GetCompiledMethodCount(currentThread: true) == CountAfterOneMoreCall();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long CountAfterOneMoreCall() => JitInfo.GetCompiledMethodCount(currentThread: true);
}
