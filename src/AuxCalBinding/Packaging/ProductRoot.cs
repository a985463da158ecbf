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
    public IReadOnlyList<string> Neighbours { get; init; } = [];

    public bool HasManifest => Contains(ManifestName);

    public string ManifestPath => PathOf(ManifestName);

    private string? TypeInName => ProductNames.TypeOf(FolderName) ?? ProductNames.TypeOf(ArchiveName ?? "");

    public string PathOf(string name) => Tree.PathOf(Prefix + name);

    /// <inheritdoc cref="FileTree.AddressOf"/>
    public (Location? File, string Member) AddressOf(string name) => Tree.AddressOf(Prefix + name);

    public bool Contains(string name) => Tree.Contains(Prefix + name);

    public ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) => Tree.Read(Prefix + name, limits, pool);

    public IEnumerable<string> FilesIn(string folder) => ToRelativeNames(Tree.FilesIn(Prefix + folder));

    public IEnumerable<string> FilesBelow(string folder) => ToRelativeNames(Tree.FilesBelow(Prefix + folder));

    /// <inheritdoc cref="FileTree.EntriesOtherThan"/>
    public IEnumerable<string> EntriesOtherThan(IEnumerable<string> files) =>
        Tree.EntriesOtherThan(Prefix, [.. files.Select(name => Prefix + name)]).Select(name => name[Prefix.Length..]);

    /// <summary>Whether a name leads out of the product, through a symbolic link or through ".." in the name of an archive entry.</summary>
    public bool LeadsOutside(string name) => $"/{name}/".Contains("/../", StringComparison.Ordinal) || Tree.LeadsOutside(Prefix + name);

    /// <inheritdoc cref="FileTree.PlanToReplace"/>
    public WritePlan PlanToReplace(IEnumerable<PackageFile> files) =>
        Tree.PlanToReplace([.. files.Select(file => file with { Name = Prefix + file.Name })]);

    /// <exception cref="DocumentFormatException">The manifest is missing, or is not a well-formed manifest.</exception>
    public ManifestXml ReadManifest(ReadLimits limits) =>
        HasManifest
            ? ManifestXml.Parse(Read(ManifestName, limits), ManifestPath, limits, TypeInName)
            : throw new DocumentFormatException(Finding.InFile(ManifestPath, PackageRules.MissingFile, DescribeMissingManifest()));

    private string DescribeMissingManifest()
    {
        if (ImageLayout.IsImage(this))
        {
            return ImageLayout.MissingManifest;
        }

        // Only AUX_CAL data can be packed, so other product types do not get that advice.
        return ProductNames.IsOfAnotherType(FolderName, "AUX_CAL")
            ? "the package has no manifest; fetch or copy the whole product"
            : "the package has no manifest; fetch it again, or pack its data file anew";
    }

    private IEnumerable<string> ToRelativeNames(IEnumerable<string> names) =>
        names.Select(name => name[Prefix.Length..]).Where(name => !LeadsOutside(name));
}
