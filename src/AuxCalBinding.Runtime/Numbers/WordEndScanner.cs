using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using AuxCalBinding.Runtime.Buffers.Vectors;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Finds where the words of a text end, in blocks of 64 bytes. A word is a run of bytes between white space.</summary>
/// <remarks>
/// For each block, vector comparisons give a 64-bit integer with one bit for each byte that is white space. A word ends wherever such a
/// bit follows a byte that is not white space, and the positions of those bits are written out. Every byte up to a space counts as white
/// space, because the tokenizer has already rejected the control characters that XML forbids.
/// </remarks>
internal readonly unsafe struct WordEndScanner(byte* bytes, int wholeBlocksLength, byte* lastBlock, int* output) : IVectorJob
{
    private const int BlockSize = 64;

    /// <summary>
    /// Returns how many offsets <see cref="FindEnds"/> needs space for. Every second byte can end a word, and the scanner may write
    /// unused entries beyond the last one.
    /// </summary>
    public static int GetRequiredCapacity(int textLength) => (textLength / 2) + BlockSize;

    /// <summary>Writes the offset just past each word, in increasing order, and returns the number of words.</summary>
    public static int FindEnds(ReadOnlySpan<byte> text, Span<int> ends, VectorWidth width)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(ends.Length, GetRequiredCapacity(text.Length));

        // The last block is a copy padded with zeros, so that no load passes the end of the text. The zeros end the last word.
        int wholeBlocksLength = text.Length & -BlockSize;
        byte* lastBlock = stackalloc byte[BlockSize];
        text[wholeBlocksLength..].CopyTo(new Span<byte>(lastBlock, BlockSize));

        fixed (byte* bytes = text)
        fixed (int* output = ends)
        {
            return VectorJobRunner.Run(new WordEndScanner(bytes, wholeBlocksLength, lastBlock, output), width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Run<T>()
        where T : unmanaged, IByteVector<T>
    {
        if (sizeof(T) == BlockSize && Avx512Vbmi2.IsSupported)
        {
            return FindEndsWithAvx512();
        }

        int* next = output;
        ulong previousBlockEndsInWord = 0;
        for (int offset = 0; offset <= wholeBlocksLength; offset += BlockSize)
        {
            ulong spaces = GetSpaceBits<T>(offset < wholeBlocksLength ? bytes + offset : lastBlock);
            ulong endBits = spaces & ((~spaces << 1) | previousBlockEndsInWord);
            previousBlockEndsInWord = ~spaces >> 63;

            // Eight offsets are always written, and only the valid ones are kept. That avoids a branch which would often be mispredicted.
            int count = BitOperations.PopCount(endBits);
            endBits = WriteFourEnds(next, offset, endBits);
            endBits = WriteFourEnds(next + 4, offset, endBits);
            for (int written = 8; written < count; written += 4)
            {
                endBits = WriteFourEnds(next + written, offset, endBits);
            }

            next += count;
        }

        return (int)(next - output);
    }

    // With AVX-512 VBMI2, one compress instruction lists the positions of all word ends in a block. There are at most 32, which are
    // widened to integers and stored 16 at a time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindEndsWithAvx512()
    {
        Vector512<byte> space = Vector512.Create((byte)' ');
        Vector512<byte> previousByteIndices = Vector512<byte>.Indices + Vector512.Create((byte)(BlockSize - 1));
        Vector512<byte> previousBlock = space;
        Vector512<int> offsets = Vector512<int>.Zero;
        int* next = output;
        for (int offset = 0; offset <= wholeBlocksLength; offset += BlockSize, offsets += Vector512.Create(BlockSize))
        {
            Vector512<byte> block = Vector512.Load(offset < wholeBlocksLength ? bytes + offset : lastBlock);

            // The permutation gives each byte its predecessor, which for the first byte is the last of the previous block.
            Vector512<byte> isEnd =
                Vector512.LessThanOrEqual(block, space)
                & Vector512.GreaterThan(Avx512Vbmi.PermuteVar64x8x2(previousBlock, previousByteIndices, block), space);
            Vector512<byte> endPositions = Avx512Vbmi2.Compress(Vector512<byte>.Zero, isEnd, Vector512<byte>.Indices);
            int count = BitOperations.PopCount(isEnd.ExtractMostSignificantBits());
            (Avx512F.ConvertToVector512Int32(endPositions.GetLower().GetLower()) + offsets).Store(next);
            if (count > 16)
            {
                (Avx512F.ConvertToVector512Int32(endPositions.GetLower().GetUpper()) + offsets).Store(next + 16);
            }

            previousBlock = block;
            next += count;
        }

        return (int)(next - output);
    }

    // Returns a bit for each white space byte of a block, which takes one, two or four vectors.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong GetSpaceBits<T>(byte* block)
        where T : unmanaged, IByteVector<T> =>
        GetSpaceBits<T>(block, 0)
        | (sizeof(T) <= 32 ? GetSpaceBits<T>(block, 32) : 0)
        | (sizeof(T) == 16 ? GetSpaceBits<T>(block, 16) | GetSpaceBits<T>(block, 48) : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong GetSpaceBits<T>(byte* block, int offset)
        where T : unmanaged, IByteVector<T> => T.MoveMask(T.LessOrEqual(T.Load(block + offset), T.Broadcast(' '))) << offset;

    // Writes the positions of the four lowest set bits, and returns the bits without them. "x & (x - 1)" clears the lowest set bit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WriteFourEnds(int* target, int offset, ulong endBits)
    {
        target[0] = offset + BitOperations.TrailingZeroCount(endBits);
        endBits &= endBits - 1;
        target[1] = offset + BitOperations.TrailingZeroCount(endBits);
        endBits &= endBits - 1;
        target[2] = offset + BitOperations.TrailingZeroCount(endBits);
        endBits &= endBits - 1;
        target[3] = offset + BitOperations.TrailingZeroCount(endBits);
        return endBits & (endBits - 1);
    }
}
