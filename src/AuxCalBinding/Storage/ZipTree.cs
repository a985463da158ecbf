using System.IO.Compression;

namespace AuxCalBinding;

internal sealed class ZipTree : ArchiveTree
{
    private const int OrdinaryFileMode = unchecked((int)0x81A40000);

    private static readonly DateTime Earliest = new(1980, 1, 1);
    private static readonly DateTime Latest = new(2107, 1, 1);

    private readonly Stream _stream;
    private readonly ZipArchive _zip;
    private readonly ILookup<string?, ZipArchiveEntry> _entries;

    public ZipTree(Stream stream, string? location)
        : base(location)
    {
        _stream = stream;
        try
        {
            _zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            _entries = _zip.Entries.ToLookup(entry => Normalise(entry.FullName));
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged("the zip's list of files cannot be read");
        }
    }

    public override IEnumerable<string> Names => _entries.Select(group => group.Key).OfType<string>();

    public static bool IsZip(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>The same files and time give the same bytes.</summary>
    public static byte[] Create(IEnumerable<PackageFile> files, DateTime time)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (PackageFile file in files)
            {
                ZipArchiveEntry entry = zip.CreateEntry(file.Name, CompressionLevel.Optimal);
                entry.LastWriteTime = new DateTimeOffset(Math.Clamp(time.Ticks, Earliest.Ticks, Latest.Ticks), TimeSpan.Zero);
                entry.ExternalAttributes = OrdinaryFileMode;
                using Stream content = entry.Open();
                content.Write(file.Content.Span);
            }
        }

        return bytes.ToArray();
    }

    public override bool Contains(string name) => _entries.Contains(name);

    public override ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null)
    {
        ZipArchiveEntry entry = OnlyOne(_entries[name], name);
        if (entry.IsEncrypted)
        {
            throw new DocumentFormatException(
                Finding.InFile(
                    Location,
                    ArchiveRules.DamagedArchive,
                    $"{Wording.OneLine(name)} is protected by a password; unpack it first"
                )
            );
        }

        try
        {
            // ZipArchive does not verify the checksum.
            using Stream content = Open(entry, name);
            ReadOnlyMemory<byte> bytes = BoundedInput.Read(content, PathOf(name), limits, entry.Length, pool);
            return Crc32.Of(bytes.Span) == entry.Crc32 ? bytes : throw Damaged($"{name} does not match its CRC");
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged($"{name} cannot be unpacked");
        }
    }

    public override void Dispose()
    {
        _zip.Dispose();
        base.Dispose();
    }

    protected override byte[] Rewritten(IReadOnlyList<PackageFile> files)
    {
        var bytes = new MemoryStream();
        _stream.Position = 0;
        _stream.CopyTo(bytes);

        // Windows does not replace a file that is still open.
        _stream.Dispose();
        try
        {
            using var zip = new ZipArchive(bytes, ZipArchiveMode.Update);
            foreach (PackageFile file in files)
            {
                using Stream content = (
                    zip.Entries.FirstOrDefault(entry => Normalise(entry.FullName) == file.Name) ?? zip.CreateEntry(file.Name)
                ).Open();
                content.SetLength(0);
                content.Write(file.Content.Span);
            }
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged("the zip cannot be updated");
        }

        return bytes.ToArray();
    }

    // ZipArchive does not tell an unknown method from a broken header.
    private Stream Open(ZipArchiveEntry entry, string name)
    {
        try
        {
            return entry.Open();
        }
        catch (InvalidDataException)
        {
            string text =
                $"{Wording.OneLine(name)} is compressed by a method other than Deflate, such as bzip2 or LZMA, or its header is damaged; unpack it with another tool";
            throw new DocumentFormatException(Finding.InFile(Location, ArchiveRules.DamagedArchive, text));
        }
    }
}
