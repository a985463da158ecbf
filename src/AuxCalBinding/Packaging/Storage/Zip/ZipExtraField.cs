using System.Buffers.Binary;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>An extra field of a zip entry: optional data, such as a Unix time, that is tagged with an ID.</summary>
internal sealed record ZipExtraField(ushort Id, byte[] Data)
{
    /// <summary>The ID of the Zip64 field, which holds the sizes and the offset that do not fit in 32 bits.</summary>
    public const ushort Zip64Id = 0x0001;

    /// <summary>Version 4.5 of the zip format, which introduced Zip64.</summary>
    public const ushort Zip64Version = 45;

    // Each field begins with its ID and the length of its data, as little-endian 16-bit numbers.
    private const int HeaderLength = 4;

    public static ZipExtraField CreateZip64(long[] largeNumbers)
    {
        byte[] data = new byte[largeNumbers.Length * sizeof(long)];
        for (int index = 0; index < largeNumbers.Length; index++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(data.AsSpan(index * sizeof(long)), largeNumbers[index]);
        }

        return new ZipExtraField(Zip64Id, data);
    }

    /// <summary>Parses a sequence of extra fields. Trailing bytes that are too few to be a field are padding, and are dropped.</summary>
    public static List<ZipExtraField> ParseAll(ReadOnlySpan<byte> bytes)
    {
        List<ZipExtraField> extras = [];
        while (bytes.Length >= HeaderLength)
        {
            int end = HeaderLength + BinaryPrimitives.ReadUInt16LittleEndian(bytes[sizeof(ushort)..]);
            if (end > bytes.Length)
            {
                break;
            }

            extras.Add(new ZipExtraField(BinaryPrimitives.ReadUInt16LittleEndian(bytes), bytes[HeaderLength..end].ToArray()));
            bytes = bytes[end..];
        }

        return extras;
    }

    public static byte[] ToBytes(IEnumerable<ZipExtraField> extras) => [.. extras.SelectMany(extra => extra.Encode())];

    private byte[] Encode() => [(byte)Id, (byte)(Id >> 8), (byte)Data.Length, (byte)(Data.Length >> 8), .. Data];
}
