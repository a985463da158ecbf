using System.Text;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>An entry of a zip's central directory, with every field as it was stored.</summary>
internal sealed record ZipRecord(byte[] Name)
{
    public const int OrdinaryFile = unchecked((int)0x81A40000);
    public const ushort Stored = 0;
    public const ushort Deflated = 8;
    public const ushort Utf8Flag = 0x800;
    public const ushort PlainVersion = 20;
    public const uint LocalSign = 0x04034B50;

    private const uint CentralSign = 0x02014B50;
    private const ushort Deflated64 = 9;
    private const ushort OnUnix = 3 << 8;

    public ushort MadeBy { get; init; } = OnUnix | PlainVersion;

    public ushort Needs { get; init; } = PlainVersion;

    public ushort Flags { get; init; } = Utf8Flag;

    public ushort Method { get; init; } = Deflated;

    public uint DosTime { get; init; }

    public uint Crc { get; init; }

    public long PackedLength { get; init; }

    public long Length { get; init; }

    public ushort InternalAttributes { get; init; }

    public int ExternalAttributes { get; init; } = OrdinaryFile;

    /// <summary>Where its local header begins.</summary>
    public long Offset { get; init; }

    /// <summary>The extra fields but that for large numbers, which is made anew.</summary>
    public IReadOnlyList<ZipExtra> Extras { get; init; } = [];

    public byte[] Comment { get; init; } = [];

    public bool HasKnownMethod => Method is Stored or Deflated or Deflated64;

    public static ZipRecord Named(string name) => new(Encoding.UTF8.GetBytes(name));

    public static ZipRecord Read(BinaryReader zip)
    {
        if (zip.ReadUInt32() != CentralSign)
        {
            throw new InvalidDataException();
        }

        var record = new ZipRecord([])
        {
            MadeBy = zip.ReadUInt16(),
            Needs = zip.ReadUInt16(),
            Flags = zip.ReadUInt16(),
            Method = zip.ReadUInt16(),
            DosTime = zip.ReadUInt32(),
            Crc = zip.ReadUInt32(),
            PackedLength = zip.ReadUInt32(),
            Length = zip.ReadUInt32(),
        };
        (int nameLength, int extraLength, int commentLength, _) = (zip.ReadUInt16(), zip.ReadUInt16(), zip.ReadUInt16(), zip.ReadUInt16());
        record = record with
        {
            InternalAttributes = zip.ReadUInt16(),
            ExternalAttributes = zip.ReadInt32(),
            Offset = zip.ReadUInt32(),
            Name = zip.ReadBytes(nameLength),
            Extras = ZipExtra.Split(zip.ReadBytes(extraLength)),
            Comment = zip.ReadBytes(commentLength),
        };
        using var large = new BinaryReader(
            new MemoryStream(record.Extras.FirstOrDefault(extra => extra.Id == ZipExtra.LargeNumbers)?.Data ?? [])
        );
        return record with
        {
            Length = Widen(record.Length),
            PackedLength = Widen(record.PackedLength),
            Offset = Widen(record.Offset),
            Extras = [.. record.Extras.Where(extra => extra.Id != ZipExtra.LargeNumbers)],
        };

        long Widen(long number) => number == uint.MaxValue ? large.ReadInt64() : number;
    }

    /// <summary>Writes the header that stands before the data, which must be shorter than 4 GiB.</summary>
    public void WriteLocal(BinaryWriter zip, IEnumerable<ZipExtra> extras)
    {
        byte[] extra = ZipExtra.Join(extras);
        zip.Write(LocalSign);
        WriteShared(zip, Needs, extra);
        zip.Write(Name);
        zip.Write(extra);
    }

    public void WriteCentral(BinaryWriter zip)
    {
        long[] large = Array.FindAll([Length, PackedLength, Offset], number => number >= uint.MaxValue);
        byte[] extra = ZipExtra.Join(large.Length == 0 ? Extras : [ZipExtra.Of(large), .. Extras]);
        zip.Write(CentralSign);
        zip.Write(MadeBy);
        WriteShared(zip, large.Length == 0 ? Needs : Math.Max(Needs, ZipExtra.LargeNumbersVersion), extra);
        zip.Write((ushort)Comment.Length);
        zip.Write((ushort)0);
        zip.Write(InternalAttributes);
        zip.Write(ExternalAttributes);
        zip.Write(uint.CreateSaturating(Offset));
        zip.Write(Name);
        zip.Write(extra);
        zip.Write(Comment);
    }

    private void WriteShared(BinaryWriter zip, ushort needs, byte[] extra)
    {
        zip.Write(needs);
        zip.Write(Flags);
        zip.Write(Method);
        zip.Write(DosTime);
        zip.Write(Crc);
        zip.Write(uint.CreateSaturating(PackedLength));
        zip.Write(uint.CreateSaturating(Length));
        zip.Write((ushort)Name.Length);
        zip.Write((ushort)extra.Length);
    }
}
