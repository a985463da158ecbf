using System.Buffers.Binary;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>An extra field of a zip entry.</summary>
internal sealed record ZipExtra(ushort Id, byte[] Data)
{
    public const ushort LargeNumbers = 0x0001;
    public const ushort LargeNumbersVersion = 45;

    private const int HeaderLength = 4;

    public static ZipExtra Of(long[] largeNumbers)
    {
        byte[] data = new byte[largeNumbers.Length * sizeof(long)];
        for (int index = 0; index < largeNumbers.Length; index++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(data.AsSpan(index * sizeof(long)), largeNumbers[index]);
        }

        return new ZipExtra(LargeNumbers, data);
    }

    /// <summary>What is too short to be a field is padding, and is dropped.</summary>
    public static List<ZipExtra> Split(ReadOnlySpan<byte> bytes)
    {
        List<ZipExtra> extras = [];
        while (
            bytes.Length >= HeaderLength
            && HeaderLength + BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]) is var end
            && end <= bytes.Length
        )
        {
            extras.Add(new ZipExtra(BinaryPrimitives.ReadUInt16LittleEndian(bytes), bytes[HeaderLength..end].ToArray()));
            bytes = bytes[end..];
        }

        return extras;
    }

    public static byte[] Join(IEnumerable<ZipExtra> extras) =>
        [
            .. extras.SelectMany(extra =>
                (byte[])[(byte)extra.Id, (byte)(extra.Id >> 8), (byte)extra.Data.Length, (byte)(extra.Data.Length >> 8), .. extra.Data]
            ),
        ];
}
