using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>Searches a folder and its subfolders, in ordinal order, for everything that may be a product of one type.</summary>
internal sealed class FolderSearch(string productType)
{
    private readonly HashSet<string> _visitedFolders = [];

    /// <summary>
    /// Whether a folder is a SAFE product. A folder with a manifest is one. So is a folder named *.SAFE that has lost its manifest, unless
    /// it only wraps other *.SAFE folders.
    /// </summary>
    public static bool IsProduct(Location folder) =>
        folder.Below(SafeLayout.Manifest).Kind == FileKind.File
        || (ProductNames.IsSafeFolder(folder.Name) && !FoldersIn(folder).Any(inner => ProductNames.IsSafeFolder(inner.Name)));

    /// <summary>
    /// Lists the direct subfolders of a folder, except inaccessible ones and the temporary folders of a save in progress.
    /// </summary>
    public static IEnumerable<Location> FoldersIn(Location folder) =>
        folder
            .List()
            .Where(name => !HiddenNames.IsTemporary(name))
            .Select(name => GetLocationOrThrow(ResolveChild(folder, name)))
            .Where(child => child.Kind == FileKind.Folder);

    public IEnumerable<Candidate> Walk(Location folder)
    {
        try
        {
            // A symbolic link can lead back to a parent folder, so each folder is searched only once.
            bool isFirstVisit = _visitedFolders.Add(folder.RealPath);
            if (!isFirstVisit)
            {
                return [new Candidate(folder) { ReasonToPassOver = "it was searched under another name" }];
            }

            if (IsProduct(folder))
            {
                return [new Candidate(folder)];
            }

            return folder.List().SelectMany(name => ExpandCandidate(ResolveChild(folder, name), name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [new Candidate(folder) { Failure = failure }];
        }
    }

    // After an I/O error it is unknown whether the child is a product, so the child must not be treated as absent.
    private static Location GetLocationOrThrow(Candidate child)
    {
        if (child.Failure is DiskException failure)
        {
            throw failure;
        }

        return child.Location;
    }

    private static Candidate ResolveChild(Location folder, string name)
    {
        try
        {
            return new Candidate(folder.Below(name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new Candidate(new Location(Path.Join(folder.Given, name), Path.Join(folder.RealPath, name), FileStatus.Missing))
            {
                Failure = failure,
            };
        }
    }

    private IEnumerable<Candidate> ExpandCandidate(Candidate candidate, string name)
    {
        if (GetSkipReason(candidate.Location, name) is { } reason)
        {
            return [candidate with { ReasonToPassOver = reason }];
        }

        return candidate.Location.Kind == FileKind.Folder ? Walk(candidate.Location) : [candidate];
    }

    private string? GetSkipReason(Location location, string name)
    {
        if (name.StartsWith('.') || FileTree.IsLitter(name))
        {
            return "it is hidden";
        }

        if (ProductNames.IsOfAnotherType(name, productType))
        {
            return ProductVisitor.OfAnotherType;
        }

        return location.Kind == FileKind.Stream ? "it is a device or a pipe" : null;
    }
}
