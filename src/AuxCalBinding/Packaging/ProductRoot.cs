using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>
/// The root folder of one SAFE product, on the disk or in an archive. Its members take file names relative to that folder.
/// </summary>
/// <param name="Tree">The folder or the archive.</param>
/// <param name="Prefix">The product's folder within the tree, with a final slash; empty for the top.</param>
/// <param name="ManifestName">The manifest's file name.</param>
internal sealed record ProductRoot(FileTree Tree, string Prefix = "", string ManifestName = SafeLayout.Manifest)
{
    /// <summary>The name of the product's folder; empty if it is the top of an archive.</summary>
    public string FolderName => Tree is FolderTree folder ? folder.Root.Name : Path.GetFileName(Prefix.TrimEnd('/'));

    /// <summary>The archive's file name, if this is the only product in it.</summary>
    public string? ArchiveName { get; init; }

    /// <summary>
    /// The names in the product's parent folder, if the user named that folder rather than the product. Otherwise it is empty.
    /// </summary>
    public IReadOnlyList<string> NamesInParentFolder { get; init; } = [];

    public bool HasManifest => Contains(ManifestName);

    public string ManifestPath => GetDisplayPath(ManifestName);

    private string? TypeInName => ProductNames.GetProductType(FolderName) ?? ProductNames.GetProductType(ArchiveName ?? "");

    public string GetDisplayPath(string name) => Tree.GetDisplayPath(Prefix + name);

    /// <inheritdoc cref="FileTree.GetAddress"/>
    public (ResolvedPath? File, string Member) GetAddress(string name) => Tree.GetAddress(Prefix + name);

    public bool Contains(string name) => Tree.Contains(Prefix + name);

    public ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) => Tree.Read(Prefix + name, limits, pool);

    /// <inheritdoc cref="FileTree.ReadWithProgress"/>
    public ReadOnlyMemory<byte> ReadWithProgress(
        string name,
        ReadLimits limits,
        RentedBuffers? pool,
        Action<ReadOnlyMemory<byte>>? onProgress
    ) => Tree.ReadWithProgress(Prefix + name, limits, pool, onProgress);

    public IEnumerable<string> ListFiles(string folder) => ToRelativeNames(Tree.ListFiles(Prefix + folder));

    public IEnumerable<string> ListFilesRecursively(string folder) => ToRelativeNames(Tree.ListFilesRecursively(Prefix + folder));

    /// <inheritdoc cref="FileTree.ListEntriesExcept"/>
    public IEnumerable<string> ListEntriesExcept(IEnumerable<string> files) =>
        Tree.ListEntriesExcept(Prefix, [.. files.Select(name => Prefix + name)]).Select(name => name[Prefix.Length..]);

    /// <summary>Whether a name leads out of the product, through a symbolic link or through ".." in the name of an archive entry.</summary>
    public bool LeadsOutside(string name) => $"/{name}/".Contains("/../", StringComparison.Ordinal) || Tree.LeadsOutside(Prefix + name);

    /// <inheritdoc cref="FileTree.PlanReplacement"/>
    public WritePlan PlanReplacement(IEnumerable<PackageFile> files) =>
        Tree.PlanReplacement([.. files.Select(file => file with { Name = Prefix + file.Name })]);

    /// <exception cref="DocumentFormatException">The manifest is missing, or is not a well-formed manifest.</exception>
    public ManifestXml ReadManifest(ReadLimits limits) =>
        HasManifest
            ? ManifestXml.Parse(Read(ManifestName, limits), ManifestPath, limits, TypeInName)
            : throw new DocumentFormatException(
                Finding.CreateFatalForFile(ManifestPath, PackageRules.MissingFile, DescribeMissingManifest())
            );

    private string DescribeMissingManifest()
    {
        if (ImageProductDetector.IsImage(this))
        {
            return ImageProductDetector.MissingManifestMessage;
        }

        // Only AUX_CAL data can be packed, so other product types do not get that advice.
        return ProductNames.IsOtherProductType(FolderName, "AUX_CAL")
            ? "the package has no manifest; fetch or copy the whole product"
            : "the package has no manifest; fetch it again, or pack its data file anew";
    }

    private IEnumerable<string> ToRelativeNames(IEnumerable<string> names) =>
        names.Select(name => name[Prefix.Length..]).Where(name => !LeadsOutside(name));
}
