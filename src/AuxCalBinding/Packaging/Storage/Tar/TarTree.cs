using System.Formats.Tar;
using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage.Tar;

/// <summary>A tar archive, gzipped or not. It has no index, so it is unpacked into memory, and the size limit applies to the whole.</summary>
internal sealed class TarTree : ArchiveTree
{
    private const int EndLength = 2 * FileSigns.TarBlock;

    private readonly bool _isGzipped;
    private readonly List<TarMember> _members = [];
    private readonly Dictionary<string, List<TarMember>> _files = [];

    // The entry that has the data of each hard link.
    private readonly Dictionary<TarMember, TarMember> _holders = [];

    // The zeros that end the archive, and whatever follows them.
    private readonly ReadOnlyMemory<byte> _end;

    public TarTree(Stream stream, ArchivePlace place, ReadLimits limits)
        : base(place, limits)
    {
        _isGzipped = FileSigns.IsGzip(FileSigns.Peek(stream));
        try
        {
            _end = ReadMembers(_isGzipped ? Gzip.Unpack(stream, place.Path, limits) : BoundedInput.Read(stream, place.Path, limits));
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged("the archive cannot be unpacked", failure);
        }
    }

    protected override IEnumerable<string> Names => _files.Keys;

    public static byte[] Create(IEnumerable<string> folders, IEnumerable<PackageFile> files, DateTime time, bool isGzipped)
    {
        var bytes = new MemoryStream();
        using (Stream tar = isGzipped ? Gzip.Packing(bytes) : bytes)
        {
            tar.Write(NewMembers(folders, files, time));
            tar.Write(new byte[EndLength]);
        }

        return bytes.ToArray();
    }

    public override bool Contains(string name) => _files.ContainsKey(name);

    public override ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) => ContentOf(MemberOf(name));

    public override void Rewrite(IReadOnlyList<PackageFile> files, Stream output)
    {
        Dictionary<TarMember, ReadOnlyMemory<byte>> replaced = files
            .Where(file => Contains(file.Name))
            .ToDictionary(file => MemberOf(file.Name), file => file.Content);
        using Stream? gzip = _isGzipped ? Gzip.Packing(output) : null;
        Stream tar = gzip ?? output;
        foreach (TarMember member in _members)
        {
            if (replaced.TryGetValue(member, out ReadOnlyMemory<byte> content))
            {
                member.WriteWith(content, isEdit: true, tar);
            }
            else if (LinksToAny(member, replaced.ContainsKey))
            {
                // The other name keeps the old content, as it would on a disk.
                member.WriteWith(ContentOf(member), isEdit: false, tar);
            }
            else
            {
                tar.Write(member.Whole.Span);
            }
        }

        tar.Write(NewMembers([], files.Where(file => !Contains(file.Name)), DateTime.UtcNow));
        tar.Write(_end.Span);
    }

    public override bool IsKeptIn(ArchiveTree rewritten, IReadOnlySet<string> except)
    {
        var other = (TarTree)rewritten;
        return other._members.Count == _members.Count + except.Count(name => !Contains(name))
            && _members
                .Zip(other._members)
                .All(pair =>
                    pair.First.Name == pair.Second.Name
                    && (
                        except.Contains(Normalise(pair.First.Name) ?? "")
                        || HolderOf(pair.First).Data.Span.SequenceEqual(other.HolderOf(pair.Second).Data.Span)
                    )
                );
    }

    // The bytes are taken before the writer ends the archive.
    private static byte[] NewMembers(IEnumerable<string> folders, IEnumerable<PackageFile> files, DateTime time)
    {
        var bytes = new MemoryStream();
        using var tar = new TarWriter(bytes);
        foreach (string folder in folders)
        {
            tar.WriteEntry(Entry(TarEntryType.Directory, folder));
        }

        foreach (PackageFile file in files)
        {
            TarEntry entry = Entry(TarEntryType.RegularFile, file.Name);
            entry.DataStream = Streams.Over(file.Content);
            tar.WriteEntry(entry);
        }

        return bytes.ToArray();

        TarEntry Entry(TarEntryType type, string name)
        {
            const int LongestPlainName = 100;
            TarEntry entry =
                Encoding.UTF8.GetByteCount(name) <= LongestPlainName ? new UstarTarEntry(type, name) : new GnuTarEntry(type, name);
            entry.ModificationTime = new DateTimeOffset(Math.Max(time.Ticks, DateTime.UnixEpoch.Ticks), TimeSpan.Zero);
            return entry;
        }
    }

    private TarMember HolderOf(TarMember member) => _holders.GetValueOrDefault(member, member);

    // A link may name another link.
    private bool LinksToAny(TarMember member, Predicate<TarMember> isReplaced) =>
        _holders.TryGetValue(member, out TarMember? holder)
        && Normalise(member.Name) != Normalise(member.HardLinkName!)
        && (isReplaced(holder) || _files[Normalise(member.HardLinkName!)!].Exists(isReplaced));

    private TarMember MemberOf(string name) =>
        _files[name] is not [TarMember only] ? throw Unsupported($"the archive holds {_files[name].Count} versions of {name}")
        : HolderOf(only).Obstacle is { } obstacle ? throw Unsupported($"{name} is {obstacle}")
        : only;

    private ReadOnlyMemory<byte> ContentOf(TarMember member) =>
        HolderOf(member) is { HardLinkName: null } holder
            ? holder.Data
            : throw Damaged($"{member.Name} is a link to a file that the archive lacks");

    // Only the zeros at the end tell a whole tar from one that was cut between two entries.
    private ReadOnlyMemory<byte> ReadMembers(ReadOnlyMemory<byte> tar)
    {
        if (!FileSigns.IsTar(tar.Span))
        {
            throw new DocumentFormatException(
                Finding.InFile(Place.Path, ArchiveRules.NoProduct, "this gzip file holds no tar archive; unpack it first")
            );
        }

        while (tar.Span[..FileSigns.TarBlock].ContainsAnyExcept((byte)0))
        {
            var member = new TarMember(tar);
            Add(member);
            tar = tar[member.Whole.Length..];
        }

        int more = tar.Span.IndexOfAnyExcept((byte)0);
        return more switch
        {
            < 0 => tar,
            < EndLength => throw new InvalidDataException(),
            _ when FileSigns.IsTar(tar.Span[(more - (more % FileSigns.TarBlock))..]) => throw Unsupported(
                "the file holds several tar archives, one after the other"
            ),
            _ => tar,
        };
    }

    private void Add(TarMember member)
    {
        _members.Add(member);
        if (!member.IsFile || Normalise(member.Name) is not { } name)
        {
            return;
        }

        string? linked = member.HardLinkName is { } target ? Normalise(target) : null;
        if (linked is not null && _files.TryGetValue(linked, out List<TarMember>? named))
        {
            _holders[member] = HolderOf(named[^1]);
        }

        // A file that was given twice is stored as a link to itself.
        if (linked != name && !_files.TryAdd(name, [member]))
        {
            _files[name].Add(member);
        }
    }
}
