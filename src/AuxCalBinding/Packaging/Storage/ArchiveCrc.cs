using System.IO.Hashing;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>
/// The CRC-32 of zip and gzip. The package System.IO.Hashing has no precompiled code, so its <see cref="Crc32"/> would be compiled during a
/// program's first load of a zip. It is used only where the processor lacks x86's carry-less multiplication.
/// </summary>
internal static class ArchiveCrc
{
    // The CRC treats the lowest bit of a byte as the highest power of x, so the bits of these constants are reversed.
    private const uint Polynomial = 0xEDB88320;
    private const ulong XToThe160ModPolynomial = 0x1751997D0;
    private const ulong XToThe96ModPolynomial = 0x0CCAA009E;

    private const int BlockLength = 16;

    public static uint Compute(ReadOnlySpan<byte> data)
    {
        if (!Pclmulqdq.IsSupported)
        {
            return Crc32.HashToUInt32(data);
        }

        int blocksLength = data.Length - (data.Length % BlockLength);
        uint crc = blocksLength == 0 ? uint.MaxValue : FoldBlocks(data[..blocksLength]);
        return ~AppendBitByBit(crc, data[blocksLength..]);
    }

    /// <summary>
    /// Gives the state of the CRC after the first blocks of the data. Each step replaces two blocks with one that has the same remainder,
    /// which is known as folding.
    /// </summary>
    private static uint FoldBlocks(ReadOnlySpan<byte> blocks)
    {
        Vector128<ulong> factors = Vector128.Create(XToThe160ModPolynomial, XToThe96ModPolynomial);
        Vector128<ulong> initialState = Vector128.CreateScalar((ulong)uint.MaxValue);
        Vector128<ulong> folded = Vector128.Create(blocks).AsUInt64() ^ initialState;
        for (blocks = blocks[BlockLength..]; !blocks.IsEmpty; blocks = blocks[BlockLength..])
        {
            Vector128<ulong> fromLowerHalf = Pclmulqdq.CarrylessMultiply(folded, factors, 0x00);
            Vector128<ulong> fromUpperHalf = Pclmulqdq.CarrylessMultiply(folded, factors, 0x11);
            folded = Vector128.Create(blocks).AsUInt64() ^ fromLowerHalf ^ fromUpperHalf;
        }

        Span<byte> lastBlock = stackalloc byte[BlockLength];
        folded.AsByte().CopyTo(lastBlock);
        return AppendBitByBit(0, lastBlock);
    }

    private static uint AppendBitByBit(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
            }
        }

        return crc;
    }
}
