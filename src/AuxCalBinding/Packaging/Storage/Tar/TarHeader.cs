using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Packaging.Storage.Tar;

/// <summary>One header block of a tar and the data after it, in any of the V7, ustar, GNU and pax dialects.</summary>
internal sealed record TarHeader(ReadOnlyMemory<byte> Block, ReadOnlyMemory<byte> Data = default)
{
    // The values of the type flag.
    public const char RegularFile = '0';
    public const char HardLink = '1';
    public const char SymbolicLink = '2';
    public const char LongName = 'L';
    public const char LongLinkName = 'K';
    public const char Sparse = 'S';
    public const char V7RegularFile = '\0';
    public const char Fifo = '6';
    public const char ContiguousFile = '7';
    public const char MultiVolumeContinuation = 'M';

    private const char Pax = 'x';
    private const char SolarisPax = 'X';
    private const char SolarisAccessList = 'A';

    private const int TypeFlagOffset = 156;

    private static readonly Range NameField = ..100;
    private static readonly Range SizeField = 124..136;
    private static readonly Range TimeField = 136..148;
    private static readonly Range ChecksumField = 148..155;
    private static readonly Range LinkField = 157..257;
    private static readonly Range MagicField = 257..263;
    private static readonly Range PrefixField = 345..500;

    public char TypeFlag => (char)Block.Span[TypeFlagOffset];

    public bool IsPax => TypeFlag is Pax or SolarisPax;

    /// <summary>Whether this header only extends the next entry with a long name, pax records or a Solaris access list.</summary>
    public bool IsExtension => IsPax || TypeFlag is LongName or LongLinkName or SolarisAccessList;

    public string Name
    {
        get
        {
            // Only ustar keeps the start of a long name in the prefix field. GNU tar uses those bytes for other data.
            bool isUstar = Block.Span[MagicField].SequenceEqual("ustar\0"u8);
            string prefix = isUstar ? DecodeText(Block.Span[PrefixField]) : "";
            string name = DecodeText(Block.Span[NameField]);
            return prefix.Length > 0 ? $"{prefix}/{name}" : name;
        }
    }

    public string LinkName => DecodeText(Block.Span[LinkField]);

    public long Size => ParseNumber(Block.Span[SizeField]);

    /// <summary>The modification time, in seconds since 1970.</summary>
    public long ModificationTime => ParseNumber(Block.Span[TimeField]);

    public static string DecodeText(ReadOnlySpan<byte> field)
    {
        int terminator = field.IndexOf((byte)0);
        return EntryNameDecoderFallback.Encoding.GetString(terminator >= 0 ? field[..terminator] : field);
    }

    public static int RoundUpToBlock(int length) =>
        checked(
            (length + ArchiveFormatDetector.TarBlockLength - 1)
            / ArchiveFormatDetector.TarBlockLength
            * ArchiveFormatDetector.TarBlockLength
        );

    /// <summary>Returns the header of a regular file with this header's name, owner and mode. A null time keeps the old time.</summary>
    public TarHeader ToRegularFile(ReadOnlyMemory<byte> content, long? time)
    {
        byte[] block = Block.ToArray();
        block[TypeFlagOffset] = (byte)RegularFile;
        block.AsSpan(LinkField).Clear();
        if (time is { } seconds)
        {
            WriteOctal(block.AsSpan(TimeField), seconds);
        }

        return new TarHeader(block, content);
    }

    /// <summary>Writes the header with an updated size and checksum, followed by the data and its padding.</summary>
    public void Write(Stream tar)
    {
        byte[] block = Block.ToArray();
        WriteOctal(block.AsSpan(SizeField), Data.Length);
        block[ChecksumField.End] = (byte)' ';
        WriteOctal(block.AsSpan(ChecksumField), ArchiveFormatDetector.ComputeTarChecksum(block, isSigned: false));
        tar.Write(block);
        tar.Write(Data.Span);
        tar.Write(new byte[RoundUpToBlock(Data.Length) - Data.Length]);
    }

    private static long ParseNumber(ReadOnlySpan<byte> field)
    {
        // A number that is too large for octal digits is stored in base 256, which the top bit of the first byte marks.
        bool isBase256 = field[0] >= 0x80;
        return isBase256 ? ParseBase256(field) : ParseOctal(field);
    }

    private static long ParseBase256(ReadOnlySpan<byte> field)
    {
        // The shifts drop the marker bit and extend the sign from the bit below it.
        long number = (sbyte)(field[0] << 1) >> 1;
        foreach (byte digit in field[1..])
        {
            number = checked((number * 256) + digit);
        }

        return number;
    }

    private static long ParseOctal(ReadOnlySpan<byte> field)
    {
        long number = 0;
        foreach (byte digit in field.Trim(" \0"u8))
        {
            if (digit is < (byte)'0' or > (byte)'7')
            {
                throw new InvalidDataException();
            }

            number = checked((number * 8) + (digit - '0'));
        }

        return number;
    }

    private static void WriteOctal(Span<byte> field, long number)
    {
        field[^1] = 0;
        for (int index = field.Length - 2; index >= 0; index--)
        {
            field[index] = (byte)('0' + (number % 8));
            number /= 8;
        }
    }
}
