using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Packaging.Storage.Tar;

internal static class Gzip
{
    private const int TrailerLength = 8;
    private const int LongestPadding = 1 << 20;

    /// <exception cref="InvalidDataException">The stream is damaged or cut short.</exception>
    public static ReadOnlyMemory<byte> Unpack(Stream stream, string? path, ReadLimits limits)
    {
        using var gzip = new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true);
        ReadOnlyMemory<byte> content = BoundedInput.Read(gzip, path, limits);
        int length = (int)Math.Min(stream.Position, LongestPadding);
        return HoldsTrailer(stream.ReadAt(stream.Position - length, length), content.Span) ? content : throw new InvalidDataException();
    }

    public static Stream Packing(Stream output) => new GZipStream(output, CompressionLevel.Optimal, leaveOpen: true);

    // GZipStream verifies a checksum that it reaches, but takes a cut for the end. The last checksum is that of everything, or
    // that of the last of several parts. Padding may follow it, and its own last bytes may be zeros.
    private static bool HoldsTrailer(ReadOnlySpan<byte> end, ReadOnlySpan<byte> content)
    {
        int unpadded = end.TrimEnd((byte)0).Length;
        for (int length = Math.Max(unpadded, TrailerLength); length <= Math.Min(end.Length, unpadded + TrailerLength + 1); length++)
        {
            uint lastPart = BinaryPrimitives.ReadUInt32LittleEndian(end[(length - sizeof(uint))..]);

            // The trailer of an empty part is all zeros, so only the empty block before it tells it from padding.
            if (
                lastPart <= content.Length
                && (lastPart > 0 || end[..(length - TrailerLength)] is [.., 3, 0] or [.., 0, 0, 0xFF, 0xFF])
                && end[..length].EndsWith(TrailerOf(content[^(int)lastPart..]))
            )
            {
                return true;
            }
        }

        return end.LastIndexOf(TrailerOf(content)) >= 0;
    }

    private static byte[] TrailerOf(ReadOnlySpan<byte> content)
    {
        byte[] trailer = new byte[TrailerLength];
        BinaryPrimitives.WriteUInt32LittleEndian(trailer, Crc32.HashToUInt32(content));
        BinaryPrimitives.WriteInt32LittleEndian(trailer.AsSpan(sizeof(uint)), content.Length);
        return trailer;
    }
}
