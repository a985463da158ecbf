namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Tells kinds of archive by how they begin, and by what they are called.</summary>
internal static class FileSigns
{
    public const int TarBlock = 512;

    private const int PeekLength = 4096;
    private const int TarSign = 257;
    private const int TarChecksum = 148;
    private const int TarChecksumLength = 8;
    private const int ZipEndLength = 22;

    // White space, byte-order marks and the zeros of UTF-16.
    private static ReadOnlySpan<byte> Padding => [0x20, 0x09, 0x0D, 0x0A, 0x00, 0xEF, 0xBB, 0xBF, 0xFE, 0xFF];

    /// <summary>The first character of a text in any encoding, which tells XML from JSON, or 0.</summary>
    public static char FirstSign(ReadOnlySpan<byte> text) => text.TrimStart(Padding) is [var first, ..] ? (char)first : '\0';

    /// <summary>Gives the start of a seekable stream, and rewinds it.</summary>
    public static byte[] Peek(Stream stream)
    {
        byte[] start = new byte[PeekLength];
        int read = stream.ReadAtLeast(start, PeekLength, throwOnEndOfStream: false);
        stream.Position = 0;
        return read == PeekLength ? start : start.AsSpan(0, read).ToArray();
    }

    /// <summary>Whether it is an archive of a kind that can be read.</summary>
    public static bool IsArchive(ReadOnlySpan<byte> start) => IsZip(start) || IsGzip(start) || IsTar(start);

    public static bool IsZip(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    public static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    // Text can have the word at that offset too, but no zero before it. The oldest tars have only their checksum to show.
    public static bool IsTar(ReadOnlySpan<byte> start) =>
        start.Length > TarSign
        && start[TarSign - 1] == 0
        && (start[TarSign..].StartsWith("ustar"u8) || (start.Length >= TarBlock && IsTarHeader(start[..TarBlock])));

    /// <summary>Whether a block has the checksum that it states. Some old writers added its bytes as signed.</summary>
    public static bool IsTarHeader(ReadOnlySpan<byte> block)
    {
        ReadOnlySpan<byte> digits = block.Slice(TarChecksum, TarChecksumLength).Trim(" \0"u8);
        int stated = 0;
        foreach (byte digit in digits)
        {
            stated = (8 * stated) + (digit - '0');
        }

        return !digits.IsEmpty
            && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'7')
            && (stated == TarSum(block, isSigned: false) || stated == TarSum(block, isSigned: true));
    }

    /// <summary>The checksum of a tar header, whose own field counts as spaces.</summary>
    public static int TarSum(ReadOnlySpan<byte> block, bool isSigned)
    {
        int sum = 0;
        for (int index = 0; index < TarBlock; index++)
        {
            sum +=
                index is >= TarChecksum and < TarChecksum + TarChecksumLength ? ' '
                : isSigned ? (sbyte)block[index]
                : block[index];
        }

        return sum;
    }

    /// <summary>Whether it is a bzip2, xz, 7z, zstd or RAR file, which cannot be read.</summary>
    public static bool IsOtherArchive(ReadOnlySpan<byte> start) =>
        start
            is [(byte)'B', (byte)'Z', (byte)'h', ..]
                or [0xFD, (byte)'7', (byte)'z', ..]
                or [(byte)'7', (byte)'z', 0xBC, ..]
                or [0x28, 0xB5, 0x2F, 0xFD, ..]
                or [(byte)'R', (byte)'a', (byte)'r', (byte)'!', ..];

    /// <summary>Whether it is an archive of any kind: also a part of a split zip, or an lz4, lzip, compress, cab, ar or cpio file.</summary>
    public static bool IsAnyArchive(ReadOnlySpan<byte> start) =>
        IsArchive(start)
        || IsOtherArchive(start)
        || start is [(byte)'P', (byte)'K', 7, 8, ..] or [0x04, 0x22, 0x4D, 0x18, ..] or [0x1F, 0x9D, ..]
        || start.StartsWith("LZIP\u0001"u8)
        || start.StartsWith("MSCF\0"u8)
        || start.StartsWith("!<arch>\n"u8)
        || start.StartsWith("07070"u8);

    /// <summary>Whether a seekable stream has the last record of a zip, which only a comment may follow. No text holds its sign.</summary>
    public static bool EndsAsZip(Stream stream)
    {
        byte[] end = new byte[Math.Min(stream.Length, ZipEndLength + ushort.MaxValue)];
        stream.Seek(-end.Length, SeekOrigin.End);
        stream.ReadExactly(end);
        return end.Length >= ZipEndLength && end.AsSpan(0, end.Length - ZipEndLength + sizeof(uint)).IndexOf("PK\u0005\u0006"u8) >= 0;
    }

    /// <summary>Whether a name is that of a part of a split archive, such as a.z02 or a.7z.002, which may begin with anything.</summary>
    public static bool IsNamedAsVolume(string name) =>
        Path.GetExtension(name) is ['.', var first, _, _] extension
        && extension[2..].All(char.IsAsciiDigit)
        && (first is 'z' or 'Z' || (char.IsAsciiDigit(first) && HasPackedExtension(name[..^extension.Length])));

    /// <summary>Whether a name promises a zip or a tar, gzipped or not.</summary>
    public static bool HasArchiveExtension(string name) => EndsWithAny(name, [".zip", ".tgz", ".tar.gz", ".tar"]);

    /// <summary>Whether a name promises an archive or a compressed file of any kind.</summary>
    public static bool HasPackedExtension(string name) =>
        HasArchiveExtension(name)
        || EndsWithAny(name, [".gz", ".bz2", ".tbz", ".tbz2", ".xz", ".txz", ".zst", ".tzst", ".lz", ".lz4", ".lzma", ".7z", ".rar", ".z"]);

    private static bool EndsWithAny(string name, string[] extensions) =>
        Array.Exists(extensions, extension => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
}
