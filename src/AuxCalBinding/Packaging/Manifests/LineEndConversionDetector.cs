using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>Finds out whether converted line ends are the only reason that a file does not have its stated checksum.</summary>
internal static class LineEndConversionDetector
{
    private static ReadOnlySpan<byte> Lf => "\n"u8;

    private static ReadOnlySpan<byte> CrLf => "\r\n"u8;

    /// <summary>
    /// Returns the direction of the conversion as words for a message, if undoing it restores the stated MD5. Otherwise returns null.
    /// </summary>
    public static string? Detect(ReadOnlySpan<byte> data, long? statedSize, string statedMd5)
    {
        int crLfCount = data.Count(CrLf);
        int loneLfCount = data.Count(Lf) - crLfCount;

        // Every save of an edited package gets here, so the size is compared first, which avoids a copy and a second MD5.
        if (crLfCount > 0 && MayHaveHadSize(data.Length - crLfCount) && HasStatedMd5(Replace(data, CrLf, Lf)))
        {
            return "from LF to CRLF";
        }

        if (loneLfCount > 0 && MayHaveHadSize((long)data.Length + loneLfCount) && HasStatedMd5(Replace(Replace(data, CrLf, Lf), Lf, CrLf)))
        {
            return "from CRLF to LF";
        }

        return null;

        bool MayHaveHadSize(long size) => statedSize is null || statedSize == size;

        bool HasStatedMd5(byte[] original) => AuxiliaryManifest.ComputeMd5(original).Equals(statedMd5, StringComparison.OrdinalIgnoreCase);
    }

    private static byte[] Replace(ReadOnlySpan<byte> data, ReadOnlySpan<byte> oldLineEnd, ReadOnlySpan<byte> newLineEnd)
    {
        using var result = new ByteBuffer(data.Length);
        for (int index = data.IndexOf(oldLineEnd); index >= 0; index = data.IndexOf(oldLineEnd))
        {
            result.Append(data[..index]);
            result.Append(newLineEnd);
            data = data[(index + oldLineEnd.Length)..];
        }

        result.Append(data);
        return result.Written.ToArray();
    }
}
