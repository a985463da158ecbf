using AuxCalBinding.Packaging.Storage.Tar;
using AuxCalBinding.Packaging.Storage.Zip;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>
/// The files of a zip or tar archive, read without extracting them to the disk. Damage of any kind is reported as a
/// <see cref="DocumentFormatException"/>.
/// </summary>
internal abstract class ArchiveTree(ArchiveLocation location, ReadLimits limits) : FileTree, IDisposable
{
    private const int MaxNestingDepth = 3;

    private string[]? _sortedNames;

    public ArchiveLocation ArchiveLocation => location;

    public ReadLimits Limits => limits;

    /// <summary>The name of each file, once, in any order.</summary>
    protected abstract IEnumerable<string> FileNames { get; }

    /// <summary>Opens a zip or tar in a seekable stream. The caller still owns the stream.</summary>
    public static ArchiveTree Open(Stream stream, ArchiveLocation location, ReadLimits limits)
    {
        // The limit on nesting stops an archive that contains itself.
        if (location.Depth >= MaxNestingDepth)
        {
            string message = $"archives are nested more than {MaxNestingDepth} deep; unpack the outer ones";
            throw new DocumentFormatException(Finding.CreateFatalForFile(location.Path, XmlRules.Limit, message));
        }

        return ArchiveFormatDetector.IsZip(ArchiveFormatDetector.ReadFirstBytes(stream))
            ? new ZipTree(stream, location, limits)
            : new TarTree(stream, location, limits);
    }

    public static ArchiveTree Open(ReadOnlyMemory<byte> bytes, ArchiveLocation location, ReadLimits limits) =>
        Open(StreamHelpers.FromMemory(bytes), location, limits);

    /// <summary>Returns the location of an archive that is stored as a file in this one.</summary>
    public ArchiveLocation GetNestedLocation(string name) =>
        new(GetDisplayPath(name), location.File, $"{location.Prefix}{name}/", location.Depth + 1);

    public override string GetDisplayPath(string name) => location.Path is null ? name : $"{location.Path}/{name}".TrimEnd('/');

    public override (ResolvedPath? File, string Member) GetAddress(string name) => (location.File, location.Prefix + name);

    // The names are sorted once, so that visiting each product of a large archive does not go through all of them.
    public override IEnumerable<string> ListFilesRecursively(string folder)
    {
        _sortedNames ??= SortNames(FileNames);
        string[] names = _sortedNames;
        int match = Array.BinarySearch(names, folder, StringComparer.Ordinal);
        int first = match < 0 ? ~match : match;
        for (int index = first; index < names.Length && names[index].StartsWith(folder, StringComparison.Ordinal); index++)
        {
            yield return names[index];
        }
    }

    /// <summary>
    /// Finds the file that a path names or leads through, such as <c>inner.zip</c> for <c>inner.zip/manifest.safe</c>. Returns null if
    /// there is none.
    /// </summary>
    public string? FindFileOnPath(string path)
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

    public override WritePlan PlanReplacement(IReadOnlyList<PackageFile> files) =>
        new ReplaceArchiveMembersPlan(location.File!, [.. files.Select(file => file with { Name = location.Prefix + file.Name })], limits);

    /// <summary>
    /// Writes a copy of the archive in which the given files are replaced or added. All other entries keep their stored bytes.
    /// </summary>
    public abstract void Rewrite(IReadOnlyList<PackageFile> files, Stream output);

    /// <summary>
    /// Whether a rewritten copy still has all entries of this archive unchanged, apart from the files that were meant to change.
    /// </summary>
    public abstract bool IsPreservedIn(ArchiveTree rewritten, IReadOnlySet<string> changedNames);

    public virtual void Dispose() { }

    /// <summary>
    /// Converts an entry's name to the form that <see cref="FileTree"/> uses. Returns null for a folder and for macOS metadata.
    /// </summary>
    protected static string? NormaliseEntryName(string entryName)
    {
        string[] segments = Array.FindAll(entryName.Split('/', '\\'), segment => segment is not ("" or "."));
        string name = string.Join('/', segments);
        bool isFolder = name.Length == 0 || entryName[^1] is '/' or '\\';
        return isFolder || IsMacOSMetadata(name) ? null : name;
    }

    /// <summary>Whether an exception is one of the many kinds that the BCL's archive readers throw for corrupt data.</summary>
    protected static bool IndicatesDamage(Exception failure) =>
        failure
            is InvalidDataException
                or IOException
                or NotSupportedException
                or ArgumentException
                or OverflowException
                or InvalidOperationException
                or (FormatException and not DocumentFormatException);

    /// <summary>
    /// Creates the exception for a failed read. The BCL's readers report an I/O error as corrupt data, so a <see cref="DiskException"/>
    /// inside the failure is returned in place of a report of damage.
    /// </summary>
    protected Exception CreateDamagedException(string cause, Exception failure) =>
        DiskException.FindIn(failure) ?? (Exception)CreateDamagedException(cause);

    protected DocumentFormatException CreateDamagedException(string cause) => ArchiveRules.CreateDamagedException(location.Path, cause);

    protected DocumentFormatException CreateUnsupportedException(string cause) =>
        ArchiveRules.CreateUnsupportedException(location.Path, cause);
}
