using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage.Tar;

/// <summary>One header block of a tar and the data after it, in any of the V7, ustar, GNU and pax dialects.</summary>
internal sealed record TarHeader(ReadOnlyMemory<byte> Block, ReadOnlyMemory<byte> Data = default)
{
    public const char File = '0';
    public const char HardLink = '1';
    public const char SymbolicLink = '2';
    public const char LongName = 'L';
    public const char LongLinkName = 'K';
    public const char Sparse = 'S';

    private const int KindOffset = 156;

    private static readonly Range NameField = ..100;
    private static readonly Range SizeField = 124..136;
    private static readonly Range TimeField = 136..148;
    private static readonly Range ChecksumField = 148..155;
    private static readonly Range LinkField = 157..257;
    private static readonly Range SignField = 257..263;
    private static readonly Range PrefixField = 345..500;

    public char Kind => (char)Block.Span[KindOffset];

    public bool IsPax => Kind is 'x' or 'X';

    /// <summary>Whether it only says more about the next entry: a long name, pax records, or a Solaris access list.</summary>
    public bool IsPrelude => IsPax || Kind is LongName or LongLinkName or 'A';

    // GNU tar keeps other things where ustar has the start of a long name.
    public string Name =>
        Block.Span[SignField].SequenceEqual("ustar\0"u8) && Text(Block.Span[PrefixField]) is { Length: > 0 } prefix
            ? $"{prefix}/{Text(Block.Span[NameField])}"
            : Text(Block.Span[NameField]);

    public string LinkName => Text(Block.Span[LinkField]);

    public long Size => Number(Block.Span[SizeField]);

    /// <summary>Seconds since 1970.</summary>
    public long Time => Number(Block.Span[TimeField]);

    public static string Text(ReadOnlySpan<byte> field) =>
        EntryNames.Encoding.GetString(field.IndexOf((byte)0) is >= 0 and int end ? field[..end] : field);

    public static int Padded(int length) => checked((length + FileSigns.TarBlock - 1) / FileSigns.TarBlock * FileSigns.TarBlock);

    /// <summary>Gives the header of an ordinary file with this one's name, owner and mode.</summary>
    public TarHeader AsFile(ReadOnlyMemory<byte> content, long? time)
    {
        byte[] block = Block.ToArray();
        block[KindOffset] = (byte)File;
        block.AsSpan(LinkField).Clear();
        if (time is { } seconds)
        {
            SetOctal(block.AsSpan(TimeField), seconds);
        }

        return new TarHeader(block, content);
    }

    /// <summary>Writes it with the size and checksum that its data calls for.</summary>
    public void Write(Stream tar)
    {
        byte[] block = Block.ToArray();
        SetOctal(block.AsSpan(SizeField), Data.Length);
        block[ChecksumField.End] = (byte)' ';
        SetOctal(block.AsSpan(ChecksumField), FileSigns.TarSum(block, isSigned: false));
        tar.Write(block);
        tar.Write(Data.Span);
        tar.Write(new byte[Padded(Data.Length) - Data.Length]);
    }

    // A number too large for octal digits is stored in binary, with the top bit set.
    private static long Number(ReadOnlySpan<byte> field)
    {
        bool isBinary = field[0] >= 0x80;
        long number = isBinary ? (sbyte)(field[0] << 1) >> 1 : 0;
        foreach (byte digit in isBinary ? field[1..] : field.Trim(" \0"u8))
        {
            number = checked(
                isBinary ? (number * 256) + digit
                : digit is >= (byte)'0' and <= (byte)'7' ? (number * 8) + (digit - '0')
                : throw new InvalidDataException()
            );
        }

        return number;
    }

    private static void SetOctal(Span<byte> field, long number)
    {
        field[^1] = 0;
        for (int index = field.Length - 2; index >= 0; index--, number /= 8)
        {
            field[index] = (byte)('0' + (number % 8));
        }
    }
}
