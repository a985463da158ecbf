using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>
/// Finds the first byte of a text that is not in the set <typeparamref name="TSet"/>, by testing a vector of bytes at a time. The
/// tokenizer uses it to skip quickly over text that needs no attention.
/// </summary>
internal readonly unsafe struct ByteSetScanner<TSet>(byte* text, int length) : IVectorJob
    where TSet : struct, IByteSet
{
    /// <summary>
    /// Returns the position of the first byte from <paramref name="position"/> on that is not in the set. It stops early when too few
    /// bytes are left to fill a vector, and does not move at all without vectors, so the caller must scan on from the result.
    /// </summary>
    public static int Skip(ReadOnlySpan<byte> text, int position, VectorWidth width)
    {
        ReadOnlySpan<byte> rest = text[position..];
        fixed (byte* bytes = rest)
        {
            return position + (width == VectorWidth.None ? 0 : VectorJobRunner.Run(new ByteSetScanner<TSet>(bytes, rest.Length), width));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Run<T>()
        where T : unmanaged, IByteVector<T>
    {
        nint position = 0;
        while (position <= length - sizeof(T))
        {
            int runLength = BitOperations.TrailingZeroCount(~T.MoveMask(TSet.Contains(T.Load(text + position))));
            if (runLength < sizeof(T))
            {
                return (int)position + runLength;
            }

            // A whole vector was in the set, so the run is probably long. Continue from an aligned address, two vectors at a time. The
            // outer loop then finds the exact end.
            position += sizeof(T) - ((nint)(text + position) & (sizeof(T) - 1));
            while (
                position <= length - (2 * sizeof(T))
                && T.All(TSet.Contains(T.Load(text + position)) & TSet.Contains(T.Load(text + position + sizeof(T))))
            )
            {
                position += 2 * sizeof(T);
            }
        }

        return (int)position;
    }
}
