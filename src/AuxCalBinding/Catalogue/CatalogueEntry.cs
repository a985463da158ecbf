namespace AuxCalBinding;

/// <summary>A product that a catalogue has found.</summary>
public sealed class CatalogueEntry
{
    internal CatalogueEntry(string path, AuxCalManifest manifest) => (Path, Manifest) = (path, manifest);

    /// <summary>The path to give to <see cref="AuxCalDocument.Load(string, ReadLimits?)"/>. One of several in an archive is named as if the archive were a folder.</summary>
    public string Path { get; }

    /// <summary>The product's identity.</summary>
    public AuxCalManifest Manifest { get; }

    /// <summary>Gives <see cref="Path"/>.</summary>
    public override string ToString() => Path;
}
