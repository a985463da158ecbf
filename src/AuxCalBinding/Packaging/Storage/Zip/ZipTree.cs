using System.IO.Compression;
using System.IO.Hashing;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage.Zip;

internal sealed class ZipTree : ArchiveTree
{
    private const int KindBits = unchecked((int)0xF0000000);
    private const int SymbolicLink = unchecked((int)0xA0000000);
    private const int OrdinaryFolder = 0x41ED0010;

    private readonly Stream _stream;
    private readonly ZipArchive _zip;

    // The position of each file's entry, or -1 if it has several.
    private readonly Dictionary<string, int> _positions = [];
    private ZipDirectory? _directory;

    public ZipTree(Stream stream, ArchivePlace place, ReadLimits limits)
        : base(place, limits)
    {
        _stream = stream;
        try
        {
            _zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, EntryNames.Encoding);
            for (int position = 0; position < _zip.Entries.Count; position++)
            {
                if (Normalise(_zip.Entries[position].FullName) is { } name && !_positions.TryAdd(name, position))
                {
                    _positions[name] = -1;
                }
            }
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged("the zip's list of files cannot be read", failure);
        }
    }

    protected override IEnumerable<string> Names => _positions.Keys;

    public static byte[] Create(IEnumerable<string> folders, IEnumerable<PackageFile> files, DateTime time)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (string folder in folders)
            {
                Add(folder, OrdinaryFolder);
            }

            foreach (PackageFile file in files)
            {
                using Stream content = Add(file.Name, ZipRecord.OrdinaryFile).Open();
                content.Write(file.Content.Span);
            }

            ZipArchiveEntry Add(string name, int attributes)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name, CompressionLevel.Optimal);
                entry.LastWriteTime = new DateTimeOffset(ZipTimes.Clamp(time).Ticks, TimeSpan.Zero);
                entry.ExternalAttributes = attributes;
                return entry;
            }
        }

        return bytes.ToArray();
    }

    public override bool Contains(string name) => _positions.ContainsKey(name);

    public override ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null)
    {
        ZipArchiveEntry entry = _zip.Entries[PositionOf(name)];
        try
        {
            // ZipArchive does not verify the checksum.
            using Stream content = Open(entry, name);
            ReadOnlyMemory<byte> bytes = BoundedInput.Read(content, PathOf(name), limits, entry.Length, pool);
            return Crc32.HashToUInt32(bytes.Span) == entry.Crc32 ? bytes : throw Damaged($"{name} does not match its CRC");
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged($"{name} cannot be unpacked", failure);
        }
    }

    public override void Rewrite(IReadOnlyList<PackageFile> files, Stream output) =>
        ZipRewriter.Write(
            ReadDirectory(),
            files.Where(file => Contains(file.Name)).ToDictionary(file => PositionOf(file.Name), file => file.Content),
            files.Where(file => !Contains(file.Name)),
            output
        );

    public override bool IsKeptIn(ArchiveTree rewritten, IReadOnlySet<string> except)
    {
        var other = (ZipTree)rewritten;
        (ZipDirectory before, ZipDirectory after) = (ReadDirectory(), other.ReadDirectory());
        return after.Records.Count == before.Records.Count + except.Count(name => !Contains(name))
            && _zip.Entries.Index()
                .All(entry =>
                    other._zip.Entries[entry.Index] is var copy
                    && copy.FullName == entry.Item.FullName
                    && (
                        except.Contains(Normalise(copy.FullName) ?? "")
                        || (Facts(copy) == Facts(entry.Item) && before.StoresTheSame(entry.Index, after))
                    )
                );

        static (uint, long, long, int) Facts(ZipArchiveEntry entry) =>
            (entry.Crc32, entry.Length, entry.CompressedLength, entry.ExternalAttributes);
    }

    public override void Dispose()
    {
        _zip.Dispose();
        base.Dispose();
    }

    private int PositionOf(string name) =>
        _positions[name] is >= 0 and int position
            ? position
            : throw new DocumentFormatException(
                Finding.InFile(
                    Place.Path,
                    ArchiveRules.DamagedArchive,
                    $"the archive holds {Wording.OneLine(name)} more than once; pack it anew with the right one"
                )
            );

    public ZipDirectory ReadDirectory()
    {
        try
        {
            _directory ??= new ZipDirectory(_stream);
            return _directory.Records.Count == _zip.Entries.Count ? _directory : throw new InvalidDataException();
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged("the zip's list of files does not match its contents", failure);
        }
    }

    // ZipArchive does not tell an unknown method from a broken header.
    private Stream Open(ZipArchiveEntry entry, string name)
    {
        try
        {
            return entry.IsEncrypted ? throw Unsupported($"{name} is protected by a password")
                : (entry.ExternalAttributes & KindBits) == SymbolicLink ? throw Unsupported($"{name} is a symbolic link")
                : entry.Open();
        }
        catch (InvalidDataException failure) when (DiskException.Within(failure) is null)
        {
            throw ReadDirectory().Records[PositionOf(name)].HasKnownMethod
                ? Damaged($"the header of {name} cannot be read")
                : Unsupported($"{name} is compressed by a method other than Deflate, such as bzip2 or LZMA");
        }
    }
}
