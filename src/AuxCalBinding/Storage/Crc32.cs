using System.Buffers.Binary;

namespace AuxCalBinding;

/// <summary>The checksum of zip entries, eight bytes at a step. It is here so that the library needs no package.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    // Row n holds the effect of a byte that is followed by n zero bytes.
    private static readonly uint[] Table = MakeTable();

    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<uint> table = Table.AsSpan(0, 8 * 256);
        uint crc = uint.MaxValue;
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            ulong eight = BinaryPrimitives.ReadUInt64LittleEndian(bytes) ^ crc;
            crc =
                table[(7 * 256) + (byte)eight]
                ^ table[(6 * 256) + (byte)(eight >> 8)]
                ^ table[(5 * 256) + (byte)(eight >> 16)]
                ^ table[(4 * 256) + (byte)(eight >> 24)]
                ^ table[(3 * 256) + (byte)(eight >> 32)]
                ^ table[(2 * 256) + (byte)(eight >> 40)]
                ^ table[256 + (byte)(eight >> 48)]
                ^ table[(byte)(eight >> 56)];
        }

        foreach (byte single in bytes)
        {
            crc = table[(byte)(crc ^ single)] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint[] MakeTable()
    {
        uint[] table = new uint[8 * 256];
        for (uint index = 0; index < table.Length; index++)
        {
            uint crc = index < 256 ? index : table[index - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
            }

            table[index] = crc;
        }

        return table;
    }
}
