namespace AuxCalBinding.Runtime.Buffers;

/// <summary>Recognises archive formats by their signatures and by their file extensions, and tells XML from JSON.</summary>
internal static class ArchiveFormatDetector
{
    /// <summary>The length of a tar header, and of every other block in a tar.</summary>
    public const int TarBlockLength = 512;

    private const int FirstBytesLength = 4096;
    private const int TarSignatureOffset = 257;
    private const int TarChecksumOffset = 148;
    private const int TarChecksumLength = 8;
    private const int ZipEndRecordLength = 22;
    private const int MaxZipCommentLength = ushort.MaxValue;

    private static ReadOnlySpan<byte> ZipEndRecordSignature => "PK\u0005\u0006"u8;

    // White space, the zero bytes of UTF-16, and the bytes of byte-order marks.
    private static ReadOnlySpan<byte> InsignificantBytes => [0x20, 0x09, 0x0D, 0x0A, 0x00, 0xEF, 0xBB, 0xBF, 0xFE, 0xFF];

    /// <summary>
    /// Returns the first character after any white space, in any encoding, or 0 if there is none. It tells XML from JSON.
    /// </summary>
    public static char GetFirstCharacter(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> significant = text.TrimStart(InsignificantBytes);
        return significant.IsEmpty ? '\0' : (char)significant[0];
    }

    /// <summary>Reads enough of a seekable stream to recognise its format, and rewinds it.</summary>
    public static byte[] ReadFirstBytes(Stream stream)
    {
        byte[] start = new byte[FirstBytesLength];
        int count = stream.ReadAtLeast(start, FirstBytesLength, throwOnEndOfStream: false);
        stream.Position = 0;
        return count == FirstBytesLength ? start : start.AsSpan(0, count).ToArray();
    }

    /// <summary>Whether the bytes start an archive that this library can read.</summary>
    public static bool IsSupportedArchive(ReadOnlySpan<byte> start) => IsZip(start) || IsGzip(start) || IsTar(start);

    // An empty zip starts with its end record.
    public static bool IsZip(ReadOnlySpan<byte> start) => start.StartsWith("PK\u0003\u0004"u8) || start.StartsWith(ZipEndRecordSignature);

    public static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    public static bool IsTar(ReadOnlySpan<byte> start)
    {
        // A text could have the word "ustar" at the offset of the signature too, but not a zero byte before it.
        if (start.Length <= TarSignatureOffset || start[TarSignatureOffset - 1] != 0)
        {
            return false;
        }

        // The oldest tar format has no signature, and is recognised by the checksum of its header.
        return start[TarSignatureOffset..].StartsWith("ustar"u8)
            || (start.Length >= TarBlockLength && IsTarHeader(start[..TarBlockLength]));
    }

    /// <summary>Whether a block's checksum field, in octal, matches its bytes. Some old programs summed the bytes as signed.</summary>
    public static bool IsTarHeader(ReadOnlySpan<byte> block)
    {
        ReadOnlySpan<byte> digits = block.Slice(TarChecksumOffset, TarChecksumLength).Trim(" \0"u8);
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange((byte)'0', (byte)'7'))
        {
            return false;
        }

        int checksum = 0;
        foreach (byte digit in digits)
        {
            checksum = (8 * checksum) + (digit - '0');
        }

        return checksum == ComputeTarChecksum(block, isSigned: false) || checksum == ComputeTarChecksum(block, isSigned: true);
    }

    /// <summary>Computes the checksum of a tar header. The checksum field itself is counted as spaces.</summary>
    public static int ComputeTarChecksum(ReadOnlySpan<byte> block, bool isSigned)
    {
        int sum = 0;
        for (int index = 0; index < TarBlockLength; index++)
        {
            bool isChecksumField = index is >= TarChecksumOffset and < TarChecksumOffset + TarChecksumLength;
            byte value = isChecksumField ? (byte)' ' : block[index];
            sum += isSigned ? (sbyte)value : value;
        }

        return sum;
    }

    /// <summary>Whether the bytes start a common kind of archive that this library cannot read.</summary>
    public static bool IsUnsupportedArchive(ReadOnlySpan<byte> start) =>
        start.StartsWith("BZh"u8) // bzip2
        || start is [0xFD, (byte)'7', (byte)'z', ..] // xz
        || start is [(byte)'7', (byte)'z', 0xBC, ..] // 7z
        || start is [0x28, 0xB5, 0x2F, 0xFD, ..] // zstd
        || start.StartsWith("Rar!"u8);

    /// <summary>Whether the bytes start an archive of any known kind, including rare ones. A save must not overwrite such a file.</summary>
    public static bool IsAnyArchive(ReadOnlySpan<byte> start) =>
        IsSupportedArchive(start)
        || IsUnsupportedArchive(start)
        || start.StartsWith("PK\u0007\u0008"u8) // the first part of a split zip
        || start is [0x04, 0x22, 0x4D, 0x18, ..] // lz4
        || start is [0x1F, 0x9D, ..] // compress
        || start.StartsWith("LZIP\u0001"u8)
        || start.StartsWith("MSCF\0"u8) // cab
        || start.StartsWith("!<arch>\n"u8) // ar
        || start.StartsWith("07070"u8); // cpio

    /// <summary>
    /// Whether a seekable stream ends with the end record of a zip, which only a comment may follow. The signature has control
    /// characters, so it does not occur in text.
    /// </summary>
    public static bool HasZipEndRecord(Stream stream)
    {
        byte[] tail = new byte[Math.Min(stream.Length, ZipEndRecordLength + MaxZipCommentLength)];
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);
        int lastRecordOffset = tail.Length - ZipEndRecordLength;
        return lastRecordOffset >= 0 && tail.AsSpan(0, lastRecordOffset + ZipEndRecordSignature.Length).IndexOf(ZipEndRecordSignature) >= 0;
    }

    /// <summary>Whether a name is that of a part of a split archive, such as a.z02 or a.7z.002. Such a part has no signature.</summary>
    public static bool HasSplitArchiveExtension(string name)
    {
        string extension = Path.GetExtension(name);
        if (extension.Length != ".001".Length || !extension[2..].All(char.IsAsciiDigit))
        {
            return false;
        }

        bool isZipPart = extension[1] is 'z' or 'Z';
        return isZipPart || (char.IsAsciiDigit(extension[1]) && HasCompressedOrArchiveExtension(name[..^extension.Length]));
    }

    /// <summary>Whether a name has the extension of a zip or a tar, gzipped or not.</summary>
    public static bool HasArchiveExtension(string name) => EndsWithAny(name, [".zip", ".tgz", ".tar.gz", ".tar"]);

    /// <summary>Whether a name has the extension of an archive or a compressed file of any kind.</summary>
    public static bool HasCompressedOrArchiveExtension(string name) =>
        HasArchiveExtension(name)
        || EndsWithAny(name, [".gz", ".bz2", ".tbz", ".tbz2", ".xz", ".txz", ".zst", ".tzst", ".lz", ".lz4", ".lzma", ".7z", ".rar", ".z"]);

    private static bool EndsWithAny(string name, string[] extensions) =>
        Array.Exists(extensions, extension => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
}
