using System.Formats.Tar;
using System.IO.Compression;

namespace AuxCalBinding;

/// <summary>A tar archive, gzipped or not. It has no index, so it is unpacked into memory, and the size limit applies to the whole.</summary>
internal sealed class TarTree : ArchiveTree
{
    private const int SignOffset = 257;

    private readonly bool _isGzipped;
    private readonly List<TarEntry> _entries = [];
    private readonly ILookup<string?, TarEntry> _files;

    public TarTree(Stream stream, string? location, ReadLimits limits)
        : base(location)
    {
        _isGzipped = IsGzip(Peek(stream));
        try
        {
            using Stream unpacked = _isGzipped ? new GZipStream(stream, CompressionMode.Decompress) : stream;
            ReadEntries(BoundedInput.Read(unpacked, location, limits).ToArray());
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged("the archive cannot be unpacked");
        }

        _files = _entries
            .Where(entry => entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile)
            .ToLookup(entry => Normalise(entry.Name));
    }

    public override IEnumerable<string> Names => _files.Select(group => group.Key).OfType<string>();

    public static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    // Text can have the word at that offset too, but no zero before it.
    public static bool IsTar(ReadOnlySpan<byte> start) =>
        start.Length > SignOffset && start[SignOffset - 1] == 0 && start[SignOffset..].StartsWith("ustar"u8);

    public static byte[] Create(IEnumerable<PackageFile> files, DateTime time, bool isGzipped) =>
        Pack(
            files.Select(file => new UstarTarEntry(TarEntryType.RegularFile, file.Name)
            {
                DataStream = new MemoryStream(file.Content.ToArray()),
                ModificationTime = new DateTimeOffset(Math.Max(time.Ticks, DateTime.UnixEpoch.Ticks), TimeSpan.Zero),
            }),
            isGzipped
        );

    public override bool Contains(string name) => _files.Contains(name);

    public override ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) =>
        ((MemoryStream?)OnlyOne(_files[name], name).DataStream)?.ToArray();

    protected override byte[] Rewritten(IReadOnlyList<PackageFile> files)
    {
        foreach (PackageFile file in files)
        {
            if (_files[file.Name].FirstOrDefault() is not { } entry)
            {
                _entries.Add(entry = new PaxTarEntry(TarEntryType.RegularFile, file.Name));
            }

            entry.DataStream = new MemoryStream(file.Content.ToArray());
        }

        return Pack(_entries, _isGzipped);
    }

    private static byte[] Pack(IEnumerable<TarEntry> entries, bool isGzipped)
    {
        var bytes = new MemoryStream();
        using (var tar = new TarWriter(isGzipped ? new GZipStream(bytes, CompressionLevel.Optimal) : bytes))
        {
            foreach (TarEntry entry in entries)
            {
                tar.WriteEntry(entry);
            }
        }

        return bytes.ToArray();
    }

    private void ReadEntries(byte[] tar)
    {
        if (!IsTar(tar))
        {
            throw tar.Length < SignLength
                ? Damaged("the archive ends before its first file")
                : new DocumentFormatException(
                    Finding.InFile(Location, ArchiveRules.NoProduct, "this gzip file holds no tar archive; unpack it first")
                );
        }

        using var reader = new TarReader(new MemoryStream(tar));
        while (reader.GetNextEntry(copyData: true) is { } entry)
        {
            _entries.Add(entry);
        }
    }
}
