using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>Searches a folder and its subfolders, in ordinal order, for everything that may be a product of one type.</summary>
internal sealed class ProductFolderSearch(string productType)
{
    private readonly HashSet<string> _visitedFolders = [];

    /// <summary>
    /// Whether a folder is a SAFE product. A folder with a manifest is one. So is a folder named *.SAFE that has lost its manifest, unless
    /// it only wraps other *.SAFE folders.
    /// </summary>
    public static bool IsProduct(ResolvedPath folder) =>
        folder.ResolveChild(SafeLayout.Manifest).Kind == FileKind.File
        || (ProductNames.IsSafeFolder(folder.Name) && !ListSubfolders(folder).Any(inner => ProductNames.IsSafeFolder(inner.Name)));

    /// <summary>
    /// Lists the direct subfolders of a folder, except inaccessible ones and the temporary folders of a save in progress.
    /// </summary>
    public static IEnumerable<ResolvedPath> ListSubfolders(ResolvedPath folder) =>
        folder
            .ListNames()
            .Where(name => !HiddenFileNames.IsTemporary(name))
            .Select(name => GetLocationOrThrow(ResolveChild(folder, name)))
            .Where(child => child.Kind == FileKind.Folder);

    public IEnumerable<ProductCandidate> FindCandidates(ResolvedPath folder)
    {
        try
        {
            // A symbolic link can lead back to a parent folder, so each folder is searched only once.
            bool isFirstVisit = _visitedFolders.Add(folder.RealPath);
            if (!isFirstVisit)
            {
                return [new ProductCandidate(folder) { SkipReason = "it was searched under another name" }];
            }

            if (IsProduct(folder))
            {
                return [new ProductCandidate(folder)];
            }

            return folder.ListNames().SelectMany(name => ExpandCandidate(ResolveChild(folder, name), name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [new ProductCandidate(folder) { Failure = failure }];
        }
    }

    // After an I/O error it is unknown whether the child is a product, so the child must not be treated as absent.
    private static ResolvedPath GetLocationOrThrow(ProductCandidate child)
    {
        if (child.Failure is DiskException failure)
        {
            throw failure;
        }

        return child.Location;
    }

    private static ProductCandidate ResolveChild(ResolvedPath folder, string name)
    {
        try
        {
            return new ProductCandidate(folder.ResolveChild(name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new ProductCandidate(
                new ResolvedPath(Path.Join(folder.DisplayPath, name), Path.Join(folder.RealPath, name), FileStatus.Missing)
            )
            {
                Failure = failure,
            };
        }
    }

    private IEnumerable<ProductCandidate> ExpandCandidate(ProductCandidate candidate, string name)
    {
        if (GetSkipReason(candidate.Location, name) is { } reason)
        {
            return [candidate with { SkipReason = reason }];
        }

        return candidate.Location.Kind == FileKind.Folder ? FindCandidates(candidate.Location) : [candidate];
    }

    private string? GetSkipReason(ResolvedPath location, string name)
    {
        if (name.StartsWith('.') || FileTree.IsMacOSMetadata(name))
        {
            return "it is hidden";
        }

        if (ProductNames.IsOtherProductType(name, productType))
        {
            return ProductVisitor.OtherProductTypeReason;
        }

        return location.Kind == FileKind.Stream ? "it is a device or a pipe" : null;
    }
}
