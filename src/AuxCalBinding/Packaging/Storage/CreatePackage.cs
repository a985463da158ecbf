using AuxCalBinding.Packaging.Storage.Tar;
using AuxCalBinding.Packaging.Storage.Zip;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>
/// A plan to write files as a new folder, or as an archive if the target is named as one. The same inputs give the same bytes.
/// </summary>
/// <param name="Target">Where it goes. An archive may replace a file.</param>
/// <param name="Folder">The name of the one folder that an archive has at its top.</param>
/// <param name="Files">The files, by their names in that folder.</param>
/// <param name="Time">The time of the entries in an archive.</param>
internal sealed record CreatePackage(Location Target, string Folder, IReadOnlyList<PackageFile> Files, DateTime Time) : WritePlan(Target)
{
    public override string? Guarded => Target.Kind == FileKind.Stream ? null : Target.RealPath;

    /// <summary>Where one of its files will be, or null if the package goes to a stream.</summary>
    public FileAddress? AddressOf(string name)
    {
        if (Target.Kind == FileKind.Stream)
        {
            return null;
        }

        return FileSigns.HasArchiveExtension(Target.Name) ? new FileAddress(Target, $"{Folder}/{name}") : new FileAddress(Target.Below(name));
    }

    public override void Stage(Transaction transaction)
    {
        if (!FileSigns.HasArchiveExtension(Target.Name))
        {
            transaction.PutFolder(Target, Files.Select(file => (file.Name, file.Content)));
            return;
        }

        PackageFile[] entries = [.. Files.Select(file => file with { Name = $"{Folder}/{file.Name}" })];
        byte[] archive = Target.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
            ? ZipTree.Create(FoldersOf(entries), entries, Time)
            : TarTree.Create(
                FoldersOf(entries),
                entries,
                Time,
                isGzipped: !Target.Name.EndsWith(".tar", StringComparison.OrdinalIgnoreCase)
            );
        if (Target.Kind == FileKind.Stream)
        {
            new WriteToStream(Target, archive).Stage(transaction);
        }
        else
        {
            transaction.Put(Target, output => output.Write(archive), written => ArchiveProof.Verify(written, entries, original: null));
        }
    }

    // Folders get entries of their own, since SNAP takes an archive's first entry for the product's folder.
    private static IEnumerable<string> FoldersOf(PackageFile[] entries) =>
        entries
            .SelectMany(file => file.Name.Index().Where(letter => letter.Item == '/').Select(slash => file.Name[..(slash.Index + 1)]))
            .Distinct();
}
