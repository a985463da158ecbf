namespace AuxCalBinding.Runtime;

/// <summary>Tells kinds of archive by how they begin, and by what they are called.</summary>
internal static class FileSigns
{
    public const int TarBlock = 512;

    private const int PeekLength = 4096;
    private const int TarSign = 257;
    private const int TarChecksum = 148;
    private const int TarChecksumLength = 8;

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

    /// <summary>Whether a name promises a zip or a tar, gzipped or not.</summary>
    public static bool HasArchiveExtension(string name) => EndsWithAny(name, [".zip", ".tgz", ".tar.gz", ".tar"]);

    /// <summary>Whether a name promises an archive or a compressed file of any kind.</summary>
    public static bool HasPackedExtension(string name) =>
        HasArchiveExtension(name)
        || EndsWithAny(name, [".gz", ".bz2", ".tbz", ".tbz2", ".xz", ".txz", ".zst", ".tzst", ".lz", ".lz4", ".lzma", ".7z", ".rar", ".z"]);

    private static bool EndsWithAny(string name, string[] extensions) =>
        Array.Exists(extensions, extension => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
}
