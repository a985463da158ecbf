using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>A file that was asked for by itself, rather than as the data of a product.</summary>
/// <param name="Path">What messages call it, or null for a stream.</param>
/// <param name="Content">Its bytes.</param>
/// <param name="File">The file on the disk that it is or lies in, or null for a stream.</param>
internal sealed record LooseFile(string? Path, ReadOnlyMemory<byte> Content, Location? File = null)
{
    /// <summary>The archive that holds it, which is open only while the file is being handled.</summary>
    public ArchiveTree? Archive { get; private init; }

    /// <summary>Its name in <see cref="Archive"/>.</summary>
    public string Name { get; private init; } = "";

    /// <summary>Its name within <see cref="File"/>, through all archives on the way.</summary>
    public string Member => Archive?.AddressOf(Name).Member ?? "";

    /// <summary>Its place, should it be an archive itself.</summary>
    public ArchivePlace AsArchive => Archive?.PlaceOf(Name) ?? new ArchivePlace(Path, File);

    public static LooseFile In(ArchiveTree archive, string name) =>
        new(archive.PathOf(name), archive.Read(name, archive.Limits), archive.Place.File) { Archive = archive, Name = name };

    /// <summary>The folders above it in its archive that have a manifest, the nearest first.</summary>
    public IEnumerable<ProductRoot> ProductsAround()
    {
        if (Archive is not { } archive)
        {
            return [];
        }

        IEnumerable<string> folders = Name.Index().Where(letter => letter.Item == '/').Select(slash => Name[..(slash.Index + 1)]);
        return folders.Prepend("").Reverse().Select(folder => new ProductRoot(archive, folder)).Where(product => product.HasManifest);
    }
}
