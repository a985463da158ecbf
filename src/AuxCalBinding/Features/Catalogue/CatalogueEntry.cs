using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>A product that a catalogue has found.</summary>
public sealed class CatalogueEntry
{
    internal CatalogueEntry(string path, ManifestFile manifest) =>
        (Path, Manifest, Checksum) = (path, AuxCalManifest.Of(manifest.RequireIdentity()), manifest.Checksum);

    /// <summary>
    /// The path to give to <see cref="AuxCalDocument.Load(string, ReadLimits?)"/>. One of several in an archive is named as if the
    /// archive were a folder.
    /// </summary>
    public string Path { get; }

    /// <summary>The product's identity.</summary>
    public AuxCalManifest Manifest { get; }

    internal string? Checksum { get; }

    /// <summary>An edited copy keeps the identity of its original, but seldom its file name.</summary>
    internal bool HasConventionalName =>
        ProductNames.LastStep(Path).ToUpperInvariant() is var name
        && (
            name == Manifest.ProductName
            || (FileSigns.HasArchiveExtension(name) && System.IO.Path.GetFileNameWithoutExtension(name) == Manifest.ProductName)
        );

    /// <summary>Gives <see cref="Path"/>.</summary>
    public override string ToString() => Path;
}
