using System.Buffers.Binary;
using System.IO.Compression;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Packaging.Storage.Tar;

/// <summary>Compresses and decompresses gzip streams. Unlike <see cref="GZipStream"/> alone, it detects a truncated stream.</summary>
internal static class Gzip
{
    // A gzip stream has one or more members. Each ends in a trailer with the CRC-32 and the length of its content.
    private const int TrailerLength = 8;
    private const int MaxPaddingLength = 1 << 20;

    /// <exception cref="InvalidDataException">The stream is damaged or cut short.</exception>
    public static ReadOnlyMemory<byte> Decompress(Stream stream, string? path, ReadLimits limits)
    {
        using var gzip = new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true);
        ReadOnlyMemory<byte> content = BoundedStreamReader.Read(gzip, path, limits);
        int tailLength = (int)Math.Min(stream.Position, MaxPaddingLength);
        byte[] tail = stream.ReadAt(stream.Position - tailLength, tailLength);
        if (!HasMatchingTrailer(tail, content.Span))
        {
            throw new InvalidDataException();
        }

        return content;
    }

    public static Stream OpenCompressor(Stream output) => new GZipStream(output, CompressionLevel.Optimal, leaveOpen: true);

    /// <summary>
    /// Whether the last bytes of a gzip stream have the trailer that matches the content. <see cref="GZipStream"/> verifies each trailer
    /// that it reaches, but treats a truncated stream as complete.
    /// </summary>
    private static bool HasMatchingTrailer(ReadOnlySpan<byte> tail, ReadOnlySpan<byte> content)
    {
        // Zeros may pad the stream, and the trailer itself may end in zeros, so each possible end of the trailer is tried.
        int unpaddedLength = tail.TrimEnd((byte)0).Length;
        int firstEnd = Math.Max(unpaddedLength, TrailerLength);
        int lastEnd = Math.Min(tail.Length, unpaddedLength + TrailerLength + 1);
        for (int end = firstEnd; end <= lastEnd; end++)
        {
            if (EndsWithTrailerOfLastMember(tail[..end], content))
            {
                return true;
            }
        }

        // Bytes other than zeros may follow the stream too. Then only a trailer for the whole content can be recognised.
        return tail.LastIndexOf(ComputeTrailer(content)) >= 0;
    }

    private static bool EndsWithTrailerOfLastMember(ReadOnlySpan<byte> compressed, ReadOnlySpan<byte> content)
    {
        uint memberLength = BinaryPrimitives.ReadUInt32LittleEndian(compressed[^sizeof(uint)..]);
        if (memberLength > content.Length)
        {
            return false;
        }

        // The trailer of an empty member is all zeros, so only the empty Deflate block before it distinguishes it from padding.
        bool followsEmptyBlock = compressed[..^TrailerLength] is [.., 3, 0] or [.., 0, 0, 0xFF, 0xFF];
        return (memberLength > 0 || followsEmptyBlock) && compressed.EndsWith(ComputeTrailer(content[^(int)memberLength..]));
    }

    private static byte[] ComputeTrailer(ReadOnlySpan<byte> content)
    {
        byte[] trailer = new byte[TrailerLength];
        BinaryPrimitives.WriteUInt32LittleEndian(trailer, ArchiveCrc.Compute(content));
        BinaryPrimitives.WriteInt32LittleEndian(trailer.AsSpan(sizeof(uint)), content.Length);
        return trailer;
    }
}
