namespace AuxCalBinding;

/// <summary>Where one SAFE product lies in a folder or an archive.</summary>
/// <param name="Tree">The folder or the archive.</param>
/// <param name="Prefix">The product's folder within it, with a final slash; empty for the top.</param>
/// <param name="ManifestName">The manifest's file name.</param>
internal sealed record ProductRoot(FileTree Tree, string Prefix = "", string ManifestName = SafeLayout.Manifest)
{
    /// <summary>The name of the product's folder; empty if it is the top of an archive.</summary>
    public string FolderName => Tree is FolderTree folder ? folder.Name : Path.GetFileName(Prefix.TrimEnd('/'));

    /// <summary>The archive's file name, if this is the only product in it.</summary>
    public string? ArchiveName { get; init; }

    public bool HasManifest => Contains(ManifestName);

    public string ManifestPath => PathOf(ManifestName);

    public string PathOf(string name) => Tree.PathOf(Prefix + name);

    public bool Contains(string name) => Tree.Contains(Prefix + name);

    public ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) => Tree.Read(Prefix + name, limits, pool);

    public IEnumerable<string> FilesIn(string folder) =>
        Tree.FilesIn(Prefix + folder).Select(name => name[Prefix.Length..]).Where(name => !LeadsOutside(name));

    public bool LeadsOutside(string name) => Tree.LeadsOutside(Prefix + name);

    /// <exception cref="DocumentFormatException">The manifest is missing, or is no well-formed manifest.</exception>
    public ManifestXml ReadManifest(ReadLimits limits) =>
        HasManifest
            ? ManifestXml.Parse(Read(ManifestName, limits), ManifestPath, limits)
            : throw new DocumentFormatException(
                Finding.InFile(
                    ManifestPath,
                    PackageRules.MissingFile,
                    "the package has no manifest; fetch it again, or pack its data file anew"
                )
            );
}
