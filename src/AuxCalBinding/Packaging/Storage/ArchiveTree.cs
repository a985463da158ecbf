using AuxCalBinding.Packaging.Storage.Tar;
using AuxCalBinding.Packaging.Storage.Zip;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>Where an archive is.</summary>
/// <param name="Path">What messages call it, or null for a stream.</param>
/// <param name="File">The outermost file on the disk, or null for a stream.</param>
/// <param name="Prefix">Its name within that file, with a final slash; empty if it is that file.</param>
/// <param name="Depth">How many archives are around it.</param>
internal sealed record ArchivePlace(string? Path, Location? File = null, string Prefix = "", int Depth = 0);

/// <summary>An archive, read in place. Damage of any kind is a <see cref="DocumentFormatException"/>.</summary>
internal abstract class ArchiveTree(ArchivePlace place, ReadLimits limits) : FileTree, IDisposable
{
    private const int DeepestNesting = 3;

    private string[]? _sortedNames;

    public ArchivePlace Place => place;

    public ReadLimits Limits => limits;

    /// <summary>The files, each once, in any order.</summary>
    protected abstract IEnumerable<string> Names { get; }

    /// <summary>Opens a seekable stream, which stays the caller's. The bound on nesting stops an archive that contains itself.</summary>
    public static ArchiveTree Open(Stream stream, ArchivePlace place, ReadLimits limits)
    {
        if (place.Depth >= DeepestNesting)
        {
            throw new DocumentFormatException(
                Finding.InFile(place.Path, XmlRules.Limit, $"archives are nested more than {DeepestNesting} deep; unpack the outer ones")
            );
        }

        return FileSigns.IsZip(FileSigns.Peek(stream)) ? new ZipTree(stream, place, limits) : new TarTree(stream, place, limits);
    }

    public static ArchiveTree Open(ReadOnlyMemory<byte> bytes, ArchivePlace place, ReadLimits limits) =>
        Open(Streams.Over(bytes), place, limits);

    /// <summary>The place of an archive that is a file in this one.</summary>
    public ArchivePlace PlaceOf(string name) => new(PathOf(name), place.File, $"{place.Prefix}{name}/", place.Depth + 1);

    public override string PathOf(string name) => place.Path is null ? name : $"{place.Path}/{name}".TrimEnd('/');

    public override (Location? File, string Member) AddressOf(string name) => (place.File, place.Prefix + name);

    // The names are sorted once, so that visiting each product of a large archive does not go through all of them.
    public override IEnumerable<string> FilesBelow(string folder)
    {
        string[] names = _sortedNames ??= [.. Names.Order(StringComparer.Ordinal)];
        int first = Array.BinarySearch(names, folder, StringComparer.Ordinal);
        for (
            int index = first < 0 ? ~first : first;
            index < names.Length && names[index].StartsWith(folder, StringComparison.Ordinal);
            index++
        )
        {
            yield return names[index];
        }
    }

    /// <summary>The file that a path names or goes on in, or null.</summary>
    public string? FileAlong(string path)
    {
        for (int end = path.IndexOf('/'); end >= 0; end = path.IndexOf('/', end + 1))
        {
            if (Contains(path[..end]))
            {
                return path[..end];
            }
        }

        return Contains(path) ? path : null;
    }

    public override WritePlan PlanToReplace(IReadOnlyList<PackageFile> files) =>
        new ReplaceArchiveMembers(place.File!, [.. files.Select(file => file with { Name = place.Prefix + file.Name })], limits);

    /// <summary>Writes the whole archive afresh, with new content for some files and the bytes of all others as they are.</summary>
    public abstract void Rewrite(IReadOnlyList<PackageFile> files, Stream output);

    /// <summary>Whether another archive stores everything but some files just as this one does.</summary>
    public abstract bool IsKeptIn(ArchiveTree rewritten, IReadOnlySet<string> except);

    public virtual void Dispose() { }

    /// <summary>Gives the name in the form of <see cref="FileTree"/>, or null if the entry is no file worth seeing.</summary>
    protected static string? Normalise(string entryName)
    {
        string name = string.Join('/', Array.FindAll(entryName.Split('/', '\\'), step => step is not ("" or ".")));
        return name.Length == 0 || entryName[^1] is '/' or '\\' || IsLitter(name) ? null : name;
    }

    /// <summary>The BCL's readers throw all of these for bad bytes.</summary>
    protected static bool IsDamage(Exception failure) =>
        failure
            is InvalidDataException
                or IOException
                or NotSupportedException
                or ArgumentException
                or OverflowException
                or InvalidOperationException
                or (FormatException and not DocumentFormatException);

    /// <summary>A read that the system failed is no damage, though the BCL's readers report it as such.</summary>
    protected Exception Damaged(string cause, Exception failure) => DiskException.Within(failure) ?? (Exception)Damaged(cause);

    protected DocumentFormatException Damaged(string cause) => ArchiveRules.Damaged(place.Path, cause);

    protected DocumentFormatException Unsupported(string cause) => ArchiveRules.Unsupported(place.Path, cause);
}
