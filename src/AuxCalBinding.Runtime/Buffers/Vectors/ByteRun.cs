using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>A set of bytes.</summary>
internal interface IByteSet
{
    static abstract T Contains<T>(T bytes)
        where T : unmanaged, IByteVector<T>;
}

/// <summary>Finds the first byte that is not in a set.</summary>
internal readonly unsafe struct ByteRun<TSet>(byte* text, int length) : IVectorJob
    where TSet : struct, IByteSet
{
    /// <summary>Gives its position, or that of the last bytes, which fill no vector.</summary>
    public static int Skip(ReadOnlySpan<byte> text, int position, VectorWidth width)
    {
        ReadOnlySpan<byte> rest = text[position..];
        fixed (byte* bytes = rest)
        {
            return position + (width == VectorWidth.None ? 0 : VectorJobs.Run(new ByteRun<TSet>(bytes, rest.Length), width));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Run<T>()
        where T : unmanaged, IByteVector<T>
    {
        nint position = 0;
        while (position <= length - sizeof(T))
        {
            int run = BitOperations.TrailingZeroCount(~T.Bits(TSet.Contains(T.Load(text + position))));
            if (run < sizeof(T))
            {
                return (int)position + run;
            }

            // The run is no short one, so go on from an aligned address, two vectors at a time.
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
