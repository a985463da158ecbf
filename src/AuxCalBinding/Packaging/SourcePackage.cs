using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;

namespace AuxCalBinding.Packaging;

/// <summary>What a document remembers of its package, so that it can be written again wherever the original has gone.</summary>
/// <param name="Path">What messages call its folder.</param>
/// <param name="Manifest">Null if it was missing or malformed.</param>
/// <param name="DataName">The data file's name within the package.</param>
/// <param name="OtherFiles">The files below support/, and any others that the manifest names.</param>
/// <param name="UnreadEntries">The files and folders in the package that were not read, and so are missing from a copy.</param>
/// <param name="IsDamaged">Whether the data file was not what the manifest vouches for.</param>
internal sealed record SourcePackage(
    string Path,
    ManifestFile? Manifest,
    string DataName,
    IReadOnlyList<PackageFile> OtherFiles,
    IReadOnlyList<string> UnreadEntries,
    bool IsDamaged
);
