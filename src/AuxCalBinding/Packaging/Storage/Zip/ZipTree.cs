using System.IO.Compression;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>The files of a zip archive. Each file is decompressed only when it is read.</summary>
internal sealed class ZipTree : ArchiveTree
{
    // The upper 16 bits of an entry's external attributes hold its Unix file type and mode. A folder gets the mode 755.
    private const int FileTypeMask = unchecked((int)0xF0000000);
    private const int SymbolicLinkType = unchecked((int)0xA0000000);
    private const int FolderAttributes = 0x41ED0010;

    private const int DuplicateEntry = -1;

    private readonly Stream _stream;
    private readonly ZipArchive _zip;

    // The index of each file's entry, or DuplicateEntry if several entries have that name.
    private readonly Dictionary<string, int> _entryIndexes = [];
    private ZipCentralDirectory? _directory;

    public ZipTree(Stream stream, ArchiveLocation location, ReadLimits limits)
        : base(location, limits)
    {
        _stream = stream;
        try
        {
            _zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, EntryNameDecoderFallback.Encoding);
            for (int index = 0; index < _zip.Entries.Count; index++)
            {
                if (NormaliseEntryName(_zip.Entries[index].FullName) is { } name && !_entryIndexes.TryAdd(name, index))
                {
                    _entryIndexes[name] = DuplicateEntry;
                }
            }
        }
        catch (Exception failure) when (IndicatesDamage(failure))
        {
            throw CreateDamagedException("the zip's list of files cannot be read", failure);
        }
    }

    protected override IEnumerable<string> FileNames => _entryIndexes.Keys;

    /// <summary>Creates a zip in memory, in which every entry has the same modification time.</summary>
    public static byte[] Create(IEnumerable<string> folders, IEnumerable<PackageFile> files, DateTime time)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (string folder in folders)
            {
                Add(folder, FolderAttributes);
            }

            foreach (PackageFile file in files)
            {
                using Stream content = Add(file.Name, ZipEntryRecord.RegularFileAttributes).Open();
                content.Write(file.Content.Span);
            }

            ZipArchiveEntry Add(string name, int attributes)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name, CompressionLevel.Optimal);
                entry.LastWriteTime = new DateTimeOffset(ZipTimestamps.Clamp(time).Ticks, TimeSpan.Zero);
                entry.ExternalAttributes = attributes;
                return entry;
            }
        }

        return bytes.ToArray();
    }

    public override bool Contains(string name) => _entryIndexes.ContainsKey(name);

    public override ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) =>
        ReadWithProgress(name, limits, pool, onProgress: null);

    public override ReadOnlyMemory<byte> ReadWithProgress(
        string name,
        ReadLimits limits,
        RentedBuffers? pool,
        Action<ReadOnlyMemory<byte>>? onProgress
    )
    {
        ZipArchiveEntry entry = _zip.Entries[GetEntryIndex(name)];
        try
        {
            using Stream content = OpenEntry(entry, name);
            ReadOnlyMemory<byte> bytes = BoundedStreamReader.Read(content, GetDisplayPath(name), limits, entry.Length, pool, onProgress);

            // ZipArchive does not verify the checksum itself.
            if (ArchiveCrc.Compute(bytes.Span) != entry.Crc32)
            {
                throw CreateDamagedException($"{name} does not match its CRC");
            }

            return bytes;
        }
        catch (Exception failure) when (IndicatesDamage(failure))
        {
            throw CreateDamagedException($"{name} cannot be unpacked", failure);
        }
    }

    public override void Rewrite(IReadOnlyList<PackageFile> files, Stream output) =>
        ZipRewriter.Write(
            ReadDirectory(),
            files.Where(file => Contains(file.Name)).ToDictionary(file => GetEntryIndex(file.Name), file => file.Content),
            files.Where(file => !Contains(file.Name)),
            output
        );

    public override bool IsPreservedIn(ArchiveTree rewritten, IReadOnlySet<string> changedNames)
    {
        var other = (ZipTree)rewritten;
        ZipCentralDirectory before = ReadDirectory();
        ZipCentralDirectory after = other.ReadDirectory();
        int addedCount = changedNames.Count(name => !Contains(name));
        return after.Records.Count == before.Records.Count + addedCount && Enumerable.Range(0, _zip.Entries.Count).All(IsEntryPreserved);

        bool IsEntryPreserved(int index)
        {
            ZipArchiveEntry entry = _zip.Entries[index];
            ZipArchiveEntry copy = other._zip.Entries[index];
            if (copy.FullName != entry.FullName)
            {
                return false;
            }

            bool isMeantToChange = changedNames.Contains(NormaliseEntryName(copy.FullName) ?? "");
            return isMeantToChange || (GetMetadata(copy) == GetMetadata(entry) && before.HasSameStoredBytes(index, after));
        }

        static (uint, long, long, int) GetMetadata(ZipArchiveEntry entry) =>
            (entry.Crc32, entry.Length, entry.CompressedLength, entry.ExternalAttributes);
    }

    public override void Dispose()
    {
        _zip.Dispose();
        base.Dispose();
    }

    private int GetEntryIndex(string name)
    {
        int index = _entryIndexes[name];
        if (index == DuplicateEntry)
        {
            string message = $"the archive holds {MessageText.ToPrintableLine(name)} more than once; pack it anew with the right one";
            throw new DocumentFormatException(Finding.CreateFatalForFile(ArchiveLocation.Path, ArchiveRules.DamagedArchive, message));
        }

        return index;
    }

    /// <summary>Reads the central directory with our own parser, and checks that it has as many entries as ZipArchive found.</summary>
    public ZipCentralDirectory ReadDirectory()
    {
        try
        {
            _directory ??= new ZipCentralDirectory(_stream);
            if (_directory.Records.Count != _zip.Entries.Count)
            {
                throw new InvalidDataException();
            }

            return _directory;
        }
        catch (Exception failure) when (IndicatesDamage(failure))
        {
            throw CreateDamagedException("the zip's list of files does not match its contents", failure);
        }
    }

    private Stream OpenEntry(ZipArchiveEntry entry, string name)
    {
        if (entry.IsEncrypted)
        {
            throw CreateUnsupportedException($"{name} is protected by a password");
        }

        if ((entry.ExternalAttributes & FileTypeMask) == SymbolicLinkType)
        {
            throw CreateUnsupportedException($"{name} is a symbolic link");
        }

        try
        {
            return entry.Open();
        }
        catch (InvalidDataException failure) when (DiskException.FindIn(failure) is null)
        {
            // ZipArchive throws the same exception for an unsupported compression method and for a corrupt header.
            throw ReadDirectory().Records[GetEntryIndex(name)].HasSupportedMethod
                ? CreateDamagedException($"the header of {name} cannot be read")
                : CreateUnsupportedException($"{name} is compressed by a method other than Deflate, such as bzip2 or LZMA");
        }
    }
}
