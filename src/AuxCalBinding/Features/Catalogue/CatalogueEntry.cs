using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>One product in an <see cref="AuxCalCatalogue"/>.</summary>
public sealed class CatalogueEntry
{
    internal CatalogueEntry(string path, AuxiliaryManifest manifest)
    {
        Path = path;
        Manifest = AuxCalManifest.FromIdentity(manifest.RequireIdentity());
        Checksum = manifest.Checksum;
        HasConventionalName = IsNamed(path, Manifest.ProductName);
    }

    /// <summary>
    /// The path to pass to <see cref="AuxCalDocument.Load(string, ReadLimits?)"/>. If an archive holds several products, the path
    /// continues into the archive as if it were a folder.
    /// </summary>
    public string Path { get; }

    /// <summary>The product's identity, as its manifest states it.</summary>
    public AuxCalManifest Manifest { get; }

    /// <summary>The checksum that the manifest states for the data file, or null if it states none.</summary>
    internal string? Checksum { get; }

    /// <summary>The outermost archive that holds the product, or null if the product is a folder on the disk.</summary>
    internal ResolvedPath? ArchiveFile { get; init; }

    /// <summary>
    /// Whether the file or folder has the product's conventional name. An edited copy keeps the identity of its original, but seldom
    /// its file name, so this tells the two apart.
    /// </summary>
    internal bool HasConventionalName { get; }

    /// <summary>Returns <see cref="Path"/>.</summary>
    public override string ToString() => Path;

    private static bool IsNamed(string path, string productName)
    {
        string fileName = ProductNames.GetLastSegment(path).ToUpperInvariant();
        return fileName == productName
            || (ArchiveFormatDetector.HasArchiveExtension(fileName) && System.IO.Path.GetFileNameWithoutExtension(fileName) == productName);
    }
}
