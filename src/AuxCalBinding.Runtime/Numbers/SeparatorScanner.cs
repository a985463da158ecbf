using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using AuxCalBinding.Runtime.Buffers.Vectors;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Finds where words end, 64 bytes at a time. Any byte up to a space separates, since the tokenizer has refused the illegal ones.</summary>
internal readonly unsafe struct SeparatorScanner(byte* bytes, int whole, byte* last, int* first) : IVectorJob
{
    private const int Block = 64;

    /// <summary>Every second byte can end a word, and a block is written without counting first.</summary>
    public static int RoomFor(int textLength) => (textLength / 2) + Block;

    /// <summary>Writes the rising offsets just past each word, and gives how many there are.</summary>
    public static int FindEnds(ReadOnlySpan<byte> text, Span<int> ends, VectorWidth width)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(ends.Length, RoomFor(text.Length));

        // The last block is a copy padded with zeros, so that no load passes the end of the text.
        int whole = text.Length & -Block;
        byte* last = stackalloc byte[Block];
        text[whole..].CopyTo(new Span<byte>(last, Block));

        fixed (byte* bytes = text)
        fixed (int* first = ends)
        {
            return VectorJobs.Run(new SeparatorScanner(bytes, whole, last, first), width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Run<T>()
        where T : unmanaged, IByteVector<T>
    {
        if (sizeof(T) == Block && Avx512Vbmi2.IsSupported)
        {
            return CompressEnds();
        }

        int* next = first;
        ulong carry = 0;
        for (int offset = 0; offset <= whole; offset += Block)
        {
            ulong spaces = SpaceBits<T>(offset < whole ? bytes + offset : last);
            ulong bits = spaces & ((~spaces << 1) | carry);
            carry = ~spaces >> 63;

            // Writing a fixed number and keeping only some spares a branch that cannot be predicted.
            int count = BitOperations.PopCount(bits);
            bits = WriteFour(next, offset, bits);
            bits = WriteFour(next + 4, offset, bits);
            for (int written = 8; written < count; written += 4)
            {
                bits = WriteFour(next + written, offset, bits);
            }

            next += count;
        }

        return (int)(next - first);
    }

    // One instruction lists the places in a block where a word has just ended.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CompressEnds()
    {
        Vector512<byte> space = Vector512.Create((byte)' ');
        Vector512<byte> oneBack = Vector512<byte>.Indices + Vector512.Create((byte)(Block - 1));
        Vector512<byte> before = space;
        Vector512<int> offsets = Vector512<int>.Zero;
        int* next = first;
        for (int offset = 0; offset <= whole; offset += Block, offsets += Vector512.Create(Block))
        {
            Vector512<byte> block = Vector512.Load(offset < whole ? bytes + offset : last);
            Vector512<byte> isEnd =
                Vector512.LessThanOrEqual(block, space) & Vector512.GreaterThan(Avx512Vbmi.PermuteVar64x8x2(before, oneBack, block), space);
            Vector512<byte> places = Avx512Vbmi2.Compress(Vector512<byte>.Zero, isEnd, Vector512<byte>.Indices);
            int count = BitOperations.PopCount(isEnd.ExtractMostSignificantBits());
            (Avx512F.ConvertToVector512Int32(places.GetLower().GetLower()) + offsets).Store(next);
            if (count > 16)
            {
                (Avx512F.ConvertToVector512Int32(places.GetLower().GetUpper()) + offsets).Store(next + 16);
            }

            before = block;
            next += count;
        }

        return (int)(next - first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SpaceBits<T>(byte* block)
        where T : unmanaged, IByteVector<T> =>
        SpaceBits<T>(block, 0)
        | (sizeof(T) <= 32 ? SpaceBits<T>(block, 32) : 0)
        | (sizeof(T) == 16 ? SpaceBits<T>(block, 16) | SpaceBits<T>(block, 48) : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SpaceBits<T>(byte* block, int offset)
        where T : unmanaged, IByteVector<T> => T.Bits(T.AtMost(T.Load(block + offset), T.Of(' '))) << offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WriteFour(int* target, int offset, ulong bits)
    {
        target[0] = offset + BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        target[1] = offset + BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        target[2] = offset + BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        target[3] = offset + BitOperations.TrailingZeroCount(bits);
        return bits & (bits - 1);
    }
}
