using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;

namespace AuxCalBinding.Packaging;

/// <summary>
/// The parts of its SAFE package that a loaded document keeps in memory, so that it can save a copy of the package even if the original has
/// been moved or deleted.
/// </summary>
/// <param name="Path">The path of the package's folder to show in messages.</param>
/// <param name="Manifest">The manifest, or null if it was missing or malformed.</param>
/// <param name="DataName">The data file's name within the package.</param>
/// <param name="OtherFiles">The files below support/, and any others that the manifest names.</param>
/// <param name="UnreadEntries">The files and folders in the package that were not read, and so are missing from a copy.</param>
/// <param name="IsDamaged">Whether the data file did not match the size or checksum in the manifest.</param>
internal sealed record SourcePackage(
    string Path,
    AuxiliaryManifest? Manifest,
    string DataName,
    IReadOnlyList<PackageFile> OtherFiles,
    IReadOnlyList<string> UnreadEntries,
    bool IsDamaged
);
