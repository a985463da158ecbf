using System.Formats.Tar;
using System.Text;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Packaging.Storage.Tar;

/// <summary>
/// The files of a tar archive, which may be gzipped. A tar has no index, so the whole archive is unpacked into memory, and the size limit
/// applies to the archive as a whole.
/// </summary>
internal sealed class TarTree : ArchiveTree
{
    private const int EndMarkerLength = 2 * ArchiveFormatDetector.TarBlockLength;

    private readonly bool _isGzipped;
    private readonly List<TarMember> _members = [];
    private readonly Dictionary<string, List<TarMember>> _membersByName = [];

    // Maps each hard link to the entry that holds its data.
    private readonly Dictionary<TarMember, TarMember> _linkTargets = [];

    // The zeros that end the archive, and whatever follows them.
    private readonly ReadOnlyMemory<byte> _endOfArchive;

    public TarTree(Stream stream, ArchiveLocation location, ReadLimits limits)
        : base(location, limits)
    {
        _isGzipped = ArchiveFormatDetector.IsGzip(ArchiveFormatDetector.ReadFirstBytes(stream));
        try
        {
            ReadOnlyMemory<byte> tar = _isGzipped
                ? Gzip.Decompress(stream, location.Path, limits)
                : BoundedStreamReader.Read(stream, location.Path, limits);
            _endOfArchive = ReadMembers(tar);
        }
        catch (Exception failure) when (IndicatesDamage(failure))
        {
            throw CreateDamagedException("the archive cannot be unpacked", failure);
        }
    }

    protected override IEnumerable<string> FileNames => _membersByName.Keys;

    /// <summary>Creates a tar in memory, in which every entry has the same modification time.</summary>
    public static byte[] Create(IEnumerable<string> folders, IEnumerable<PackageFile> files, DateTime time, bool isGzipped)
    {
        var bytes = new MemoryStream();
        using (Stream tar = isGzipped ? Gzip.OpenCompressor(bytes) : bytes)
        {
            tar.Write(EncodeNewEntries(folders, files, time));
            tar.Write(new byte[EndMarkerLength]);
        }

        return bytes.ToArray();
    }

    public override bool Contains(string name) => _membersByName.ContainsKey(name);

    public override ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) =>
        GetContent(GetReadableMember(name));

    public override void Rewrite(IReadOnlyList<PackageFile> files, Stream output)
    {
        Dictionary<TarMember, ReadOnlyMemory<byte>> replaced = files
            .Where(file => Contains(file.Name))
            .ToDictionary(file => GetReadableMember(file.Name), file => file.Content);
        using Stream? gzip = _isGzipped ? Gzip.OpenCompressor(output) : null;
        Stream tar = gzip ?? output;
        foreach (TarMember member in _members)
        {
            if (replaced.TryGetValue(member, out ReadOnlyMemory<byte> content))
            {
                member.WriteWithContent(content, updateTime: true, tar);
            }
            else if (LinksToAny(member, replaced.ContainsKey))
            {
                // A hard link to a replaced file keeps the old content, as it would on a disk.
                member.WriteWithContent(GetContent(member), updateTime: false, tar);
            }
            else
            {
                tar.Write(member.RawBytes.Span);
            }
        }

        tar.Write(EncodeNewEntries([], files.Where(file => !Contains(file.Name)), DateTime.UtcNow));
        tar.Write(_endOfArchive.Span);
    }

    public override bool IsPreservedIn(ArchiveTree rewritten, IReadOnlySet<string> changedNames)
    {
        var other = (TarTree)rewritten;
        int addedCount = changedNames.Count(name => !Contains(name));
        return other._members.Count == _members.Count + addedCount
            && _members.Zip(other._members).All(pair => IsMemberPreserved(pair.First, pair.Second));

        bool IsMemberPreserved(TarMember member, TarMember copy)
        {
            bool isMeantToChange = changedNames.Contains(NormaliseEntryName(member.Name) ?? "");
            return member.Name == copy.Name
                && (isMeantToChange || ResolveLink(member).Data.Span.SequenceEqual(other.ResolveLink(copy).Data.Span));
        }
    }

    /// <summary>
    /// Encodes entries without the end marker. <see cref="TarWriter"/> adds that marker when it is disposed, so the bytes are copied before
    /// then.
    /// </summary>
    private static byte[] EncodeNewEntries(IEnumerable<string> folders, IEnumerable<PackageFile> files, DateTime time)
    {
        var bytes = new MemoryStream();
        using var tar = new TarWriter(bytes);
        foreach (string folder in folders)
        {
            tar.WriteEntry(CreateEntry(TarEntryType.Directory, folder));
        }

        foreach (PackageFile file in files)
        {
            TarEntry entry = CreateEntry(TarEntryType.RegularFile, file.Name);
            entry.DataStream = StreamHelpers.FromMemory(file.Content);
            tar.WriteEntry(entry);
        }

        return bytes.ToArray();

        TarEntry CreateEntry(TarEntryType type, string name)
        {
            const int MaxUstarNameLength = 100;
            TarEntry entry =
                Encoding.UTF8.GetByteCount(name) <= MaxUstarNameLength ? new UstarTarEntry(type, name) : new GnuTarEntry(type, name);
            entry.ModificationTime = new DateTimeOffset(Math.Max(time.Ticks, DateTime.UnixEpoch.Ticks), TimeSpan.Zero);
            return entry;
        }
    }

    private TarMember ResolveLink(TarMember member) => _linkTargets.GetValueOrDefault(member, member);

    /// <summary>
    /// Whether an entry is a hard link to a replaced entry. A link may name another link, so both the entry that it names and the entry
    /// that holds the data count.
    /// </summary>
    private bool LinksToAny(TarMember member, Predicate<TarMember> isReplaced)
    {
        if (!_linkTargets.TryGetValue(member, out TarMember? target))
        {
            return false;
        }

        string linkName = NormaliseEntryName(member.HardLinkName!)!;
        bool linksToItself = NormaliseEntryName(member.Name) == linkName;
        return !linksToItself && (isReplaced(target) || _membersByName[linkName].Exists(isReplaced));
    }

    private TarMember GetReadableMember(string name)
    {
        List<TarMember> versions = _membersByName[name];
        if (versions.Count != 1)
        {
            throw CreateUnsupportedException($"the archive holds {versions.Count} versions of {name}");
        }

        if (ResolveLink(versions[0]).UnsupportedKind is { } unsupportedKind)
        {
            throw CreateUnsupportedException($"{name} is {unsupportedKind}");
        }

        return versions[0];
    }

    private ReadOnlyMemory<byte> GetContent(TarMember member)
    {
        TarMember target = ResolveLink(member);
        if (target.HardLinkName is not null)
        {
            throw CreateDamagedException($"{member.Name} is a link to a file that the archive lacks");
        }

        return target.Data;
    }

    /// <summary>
    /// Parses all entries, and returns the bytes that follow them. Those must begin with a block of zeros, which is the only difference
    /// between a complete tar and one that was truncated between two entries.
    /// </summary>
    private ReadOnlyMemory<byte> ReadMembers(ReadOnlyMemory<byte> tar)
    {
        if (!ArchiveFormatDetector.IsTar(tar.Span))
        {
            throw new DocumentFormatException(
                Finding.CreateFatalForFile(
                    ArchiveLocation.Path,
                    ArchiveRules.NoProduct,
                    "this gzip file holds no tar archive; unpack it first"
                )
            );
        }

        while (tar.Span[..ArchiveFormatDetector.TarBlockLength].ContainsAnyExcept((byte)0))
        {
            var member = new TarMember(tar);
            Add(member);
            tar = tar[member.RawBytes.Length..];
        }

        int trailingDataOffset = tar.Span.IndexOfAnyExcept((byte)0);
        if (trailingDataOffset < 0)
        {
            return tar;
        }

        if (trailingDataOffset < EndMarkerLength)
        {
            throw new InvalidDataException();
        }

        int blockStart = trailingDataOffset - (trailingDataOffset % ArchiveFormatDetector.TarBlockLength);
        if (ArchiveFormatDetector.IsTar(tar.Span[blockStart..]))
        {
            throw CreateUnsupportedException("the file holds several tar archives, one after the other");
        }

        return tar;
    }

    private void Add(TarMember member)
    {
        _members.Add(member);
        if (!member.IsFile || NormaliseEntryName(member.Name) is not { } name)
        {
            return;
        }

        string? linkName = member.HardLinkName is { } target ? NormaliseEntryName(target) : null;
        if (linkName is not null && _membersByName.TryGetValue(linkName, out List<TarMember>? candidates))
        {
            _linkTargets[member] = ResolveLink(candidates[^1]);
        }

        // When tar is given a file twice, it stores the second as a link to the first. That is not a second version.
        if (linkName != name && !_membersByName.TryAdd(name, [member]))
        {
            _membersByName[name].Add(member);
        }
    }
}
