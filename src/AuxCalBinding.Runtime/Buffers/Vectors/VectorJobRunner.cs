using System.Runtime;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>Chooses the vector width, and runs an <see cref="IVectorJob"/> with it.</summary>
/// <remarks>
/// Precompiled (ReadyToRun) code can use only 128-bit vectors. The runtime discards a precompiled method that even tests for wider ones,
/// and compiles it again. So a process starts with narrow vectors, and switches to the widest once it has read so much text that the time
/// to compile them pays off.
/// </remarks>
internal static class VectorJobRunner
{
    // After this much text, narrow vectors have cost about as much extra time as compiling the wide code takes.
    private const long BytesBeforeWidening = 200_000_000;

    // This counter is not synchronised. Threads may overwrite each other's updates, which only delays the switch.
    private static long _bytesRead = IsPrecompiled() ? 0 : BytesBeforeWidening;

    /// <summary>The width to use now.</summary>
    public static VectorWidth Width =>
        !Sse2.IsSupported && !AdvSimd.Arm64.IsSupported ? VectorWidth.None
        : _bytesRead < BytesBeforeWidening ? VectorWidth.Narrow
        : VectorWidth.Widest;

    /// <summary>Adds the length of a text that is about to be read to the total, and returns the width to read it with.</summary>
    public static VectorWidth CountInputAndGetWidth(int bytes)
    {
        if (_bytesRead < BytesBeforeWidening)
        {
            _bytesRead += bytes;
        }

        return Width;
    }

    /// <summary>Runs a job and returns its result. The width must not be <see cref="VectorWidth.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Run<TJob>(in TJob job, VectorWidth width)
        where TJob : struct, IVectorJob => width == VectorWidth.Widest ? RunWidest(job) : RunNarrow(job);

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int RunNarrow<TJob>(TJob job)
        where TJob : struct, IVectorJob => job.Run<ByteVector128>();

    // Unoptimised vector code is slower than scalar code, so this method skips the JIT compiler's unoptimised first tier.
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int RunWidest<TJob>(TJob job)
        where TJob : struct, IVectorJob =>
        Vector512.IsHardwareAccelerated ? job.Run<ByteVector512>()
        : Avx2.IsSupported ? job.Run<ByteVector256>()
        : job.Run<ByteVector128>();

    // Calls a method for the first time, and sees whether the JIT compiler had to compile it. If it did, this assembly is not
    // precompiled, and starting with narrow vectors would gain nothing.
    private static bool IsPrecompiled() => JitInfo.GetCompiledMethodCount(currentThread: true) == GetCompiledMethodCountInNewMethod();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long GetCompiledMethodCountInNewMethod() => JitInfo.GetCompiledMethodCount(currentThread: true);
}
