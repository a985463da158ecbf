using AuxCalBinding.Packaging.Storage.Tar;
using AuxCalBinding.Packaging.Storage.Zip;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>
/// A plan to write a new package: an archive if the target has the extension of one, and otherwise a folder. The same inputs always give
/// the same bytes.
/// </summary>
/// <param name="Target">Where the package is written. An archive may replace an existing file.</param>
/// <param name="Folder">The name of the one folder that an archive has at its top.</param>
/// <param name="Files">The files, by their names in that folder.</param>
/// <param name="Time">The modification time of the entries in an archive.</param>
internal sealed record CreatePackagePlan(ResolvedPath Target, string Folder, IReadOnlyList<PackageFile> Files, DateTime Time)
    : WritePlan(Target)
{
    public override string? PathToLock => Target.Kind == FileKind.Stream ? null : Target.RealPath;

    /// <summary>Returns where a file of the package will be stored, or null if the package is written to a stream.</summary>
    public FileAddress? GetAddress(string name)
    {
        if (Target.Kind == FileKind.Stream)
        {
            return null;
        }

        bool isArchive = ArchiveFormatDetector.HasArchiveExtension(Target.Name);
        return isArchive ? new FileAddress(Target, $"{Folder}/{name}") : new FileAddress(Target.ResolveChild(name));
    }

    public override void Stage(FileTransaction transaction)
    {
        if (!ArchiveFormatDetector.HasArchiveExtension(Target.Name))
        {
            transaction.StageFolder(Target, Files.Select(file => (file.Name, file.Content)));
            return;
        }

        PackageFile[] entries = [.. Files.Select(file => file with { Name = $"{Folder}/{file.Name}" })];
        byte[] archive = CreateArchive(entries);
        if (Target.Kind == FileKind.Stream)
        {
            new WriteToStreamPlan(Target, archive).Stage(transaction);
        }
        else
        {
            transaction.StageFile(
                Target,
                output => output.Write(archive),
                written => ArchiveVerifier.Verify(written, entries, original: null)
            );
        }
    }

    private byte[] CreateArchive(PackageFile[] entries)
    {
        // Folders get entries of their own, because ESA's SNAP toolbox assumes that the first entry is the product's folder.
        IEnumerable<string> folders = entries.SelectMany(file => FileTree.GetParentFolders(file.Name)).Distinct();
        if (Target.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            return ZipTree.Create(folders, entries, Time);
        }

        bool isGzipped = !Target.Name.EndsWith(".tar", StringComparison.OrdinalIgnoreCase);
        return TarTree.Create(folders, entries, Time, isGzipped);
    }
}
