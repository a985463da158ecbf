namespace AuxCalBinding;

/// <summary>An archive, read in place. Damage of any kind is a <see cref="DocumentFormatException"/>.</summary>
internal abstract class ArchiveTree(string? location) : FileTree(location), IDisposable
{
    /// <summary>Enough of a file's start for <see cref="IsArchive"/>.</summary>
    public const int SignLength = 512;

    public abstract IEnumerable<string> Names { get; }

    public static bool IsArchive(ReadOnlySpan<byte> start) => ZipTree.IsZip(start) || TarTree.IsGzip(start) || TarTree.IsTar(start);

    public static bool HasArchiveExtension(string name) =>
        Array.Exists([".zip", ".tgz", ".tar.gz", ".tar"], extension => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>Opens a seekable stream, which stays the caller's.</summary>
    public static ArchiveTree Open(Stream stream, string? location, ReadLimits limits) =>
        ZipTree.IsZip(Peek(stream)) ? new ZipTree(stream, location) : new TarTree(stream, location, limits);

    public static ArchiveTree Open(ReadOnlyMemory<byte> bytes, string? location, ReadLimits limits) =>
        Open(new MemoryStream(bytes.ToArray()), location, limits);

    /// <summary>Gives the start of a seekable stream, and rewinds it.</summary>
    public static byte[] Peek(Stream stream, int length = SignLength)
    {
        byte[] start = new byte[length];
        int read = stream.ReadAtLeast(start, length, throwOnEndOfStream: false);
        stream.Position = 0;
        return start[..read];
    }

    /// <summary>Whether a file is one that macOS leaves beside the real ones.</summary>
    public static bool IsLitter(string name) =>
        name.Split('/').Any(step => step is "__MACOSX" or ".DS_Store" || step.StartsWith("._", StringComparison.Ordinal));

    public override IEnumerable<string> FilesIn(string folder) =>
        Names
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal) && !name.AsSpan(folder.Length).Contains('/'))
            .Order(StringComparer.Ordinal);

    public sealed override void Replace(IReadOnlyList<PackageFile> files)
    {
        if (!File.Exists(Location))
        {
            throw new IOException($"Cannot write '{Location}': it lies inside another archive.");
        }

        AtomicFile.Write(Location, Rewritten(files));
    }

    public virtual void Dispose() { }

    /// <summary>Gives the name in the form of <see cref="FileTree"/>, or null if the entry is no file worth seeing.</summary>
    protected static string? Normalise(string entryName)
    {
        string name = string.Join('/', entryName.Split('/', '\\').Where(step => step is not ("" or ".")));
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

    protected DocumentFormatException Damaged(string cause) =>
        new(
            Finding.InFile(
                Location,
                ArchiveRules.DamagedArchive,
                $"{Wording.OneLine(cause).TrimEnd('.')}; the download or the copy was probably cut short or damaged, so fetch it again"
            )
        );

    protected T OnlyOne<T>(IEnumerable<T> entries, string name) =>
        entries.Take(2).ToArray() is [T only]
            ? only
            : throw new DocumentFormatException(
                Finding.InFile(
                    Location,
                    ArchiveRules.DamagedArchive,
                    $"the archive holds {Wording.OneLine(name)} more than once; pack it anew with the right one"
                )
            );

    /// <summary>Gives the whole archive, with new content for some of its files.</summary>
    protected abstract byte[] Rewritten(IReadOnlyList<PackageFile> files);
}
