using System.IO.Hashing;
using System.Runtime.CompilerServices;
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
    private const ulong XToThe544ModPolynomial = 0x154442BD4;
    private const ulong XToThe480ModPolynomial = 0x1C6E41596;
    private const ulong XToThe160ModPolynomial = 0x1751997D0;
    private const ulong XToThe96ModPolynomial = 0x0CCAA009E;

    private const int BlockLength = 16;
    private const int GroupLength = 4 * BlockLength;

    public static uint Compute(ReadOnlySpan<byte> data)
    {
        if (!Pclmulqdq.IsSupported)
        {
            return Crc32.HashToUInt32(data);
        }

        int groupsLength = data.Length - (data.Length % GroupLength);
        uint crc = groupsLength == 0 ? uint.MaxValue : FoldGroups(data[..groupsLength]);
        return ~AppendBitByBit(crc, data[groupsLength..]);
    }

    /// <summary>
    /// Gives the state of the CRC after the first groups of the data. The four blocks of a group are folded independently, so that the
    /// processor need not wait for one multiplication before it starts the next.
    /// </summary>
    private static uint FoldGroups(ReadOnlySpan<byte> groups)
    {
        Vector128<ulong> acrossGroup = Vector128.Create(XToThe544ModPolynomial, XToThe480ModPolynomial);
        Vector128<ulong> initialState = Vector128.CreateScalar((ulong)uint.MaxValue);
        Vector128<ulong> first = ReadBlock(groups, 0) ^ initialState;
        Vector128<ulong> second = ReadBlock(groups, 1);
        Vector128<ulong> third = ReadBlock(groups, 2);
        Vector128<ulong> fourth = ReadBlock(groups, 3);
        for (groups = groups[GroupLength..]; !groups.IsEmpty; groups = groups[GroupLength..])
        {
            first = Fold(first, ReadBlock(groups, 0), acrossGroup);
            second = Fold(second, ReadBlock(groups, 1), acrossGroup);
            third = Fold(third, ReadBlock(groups, 2), acrossGroup);
            fourth = Fold(fourth, ReadBlock(groups, 3), acrossGroup);
        }

        Vector128<ulong> acrossBlock = Vector128.Create(XToThe160ModPolynomial, XToThe96ModPolynomial);
        second = Fold(first, second, acrossBlock);
        third = Fold(second, third, acrossBlock);
        fourth = Fold(third, fourth, acrossBlock);

        Span<byte> lastBlock = stackalloc byte[BlockLength];
        fourth.AsByte().CopyTo(lastBlock);
        return AppendBitByBit(0, lastBlock);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> ReadBlock(ReadOnlySpan<byte> group, int index) =>
        Vector128.Create(group.Slice(index * BlockLength, BlockLength)).AsUInt64();

    /// <summary>Replaces two blocks with one that has the same remainder. The factors depend on the distance between the two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Fold(Vector128<ulong> earlier, Vector128<ulong> later, Vector128<ulong> factors) =>
        later ^ Pclmulqdq.CarrylessMultiply(earlier, factors, 0x00) ^ Pclmulqdq.CarrylessMultiply(earlier, factors, 0x11);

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
