using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>What a search has met in a folder, before it is opened.</summary>
internal sealed record Candidate(Location Location)
{
    /// <summary>Why it is not looked into, if that is on purpose.</summary>
    public string? ReasonToPassOver { get; init; }

    /// <summary>Why it could not be looked into.</summary>
    public Exception? Failure { get; init; }
}

/// <summary>Walks a folder for whatever may be a product of one type, in ordinal order.</summary>
internal sealed class FolderSearch(string productType)
{
    private readonly HashSet<string> _visited = [];

    /// <summary>A folder that is named as a product is one even if it has lost its manifest, unless it only wraps others.</summary>
    public static bool IsProduct(Location folder) =>
        folder.Below(SafeLayout.Manifest).Kind == FileKind.File
        || (ProductNames.IsSafeFolder(folder.Name) && !FoldersIn(folder).Any(inner => ProductNames.IsSafeFolder(inner.Name)));

    /// <summary>The folders directly in a folder, but for those that may not be entered, and those that a save is still filling.</summary>
    public static IEnumerable<Location> FoldersIn(Location folder) =>
        folder
            .List()
            .Where(name => !HiddenNames.IsTemporary(name))
            .Select(name => Meet(folder, name))
            .Select(met => met.Failure is DiskException unknown ? throw unknown : met.Location)
            .Where(inner => inner.Kind == FileKind.Folder);

    public IEnumerable<Candidate> Walk(Location folder)
    {
        try
        {
            // A link can lead back to a folder above.
            return !_visited.Add(folder.RealPath) ? [new Candidate(folder) { ReasonToPassOver = "it was searched under another name" }]
                : IsProduct(folder) ? [new Candidate(folder)]
                : folder.List().SelectMany(name => Consider(Meet(folder, name), name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [new Candidate(folder) { Failure = failure }];
        }
    }

    private static Candidate Meet(Location folder, string name)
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

    private IEnumerable<Candidate> Consider(Candidate candidate, string name)
    {
        if (ReasonToPassOver(candidate.Location, name) is { } reason)
        {
            return [candidate with { ReasonToPassOver = reason }];
        }

        return candidate.Location.Kind == FileKind.Folder ? Walk(candidate.Location) : [candidate];
    }

    private string? ReasonToPassOver(Location location, string name) =>
        name.StartsWith('.') || FileTree.IsLitter(name) ? "it is hidden"
        : ProductNames.IsOfAnotherType(name, productType) ? ProductVisitor.OfAnotherType
        : location.Kind == FileKind.Stream ? "it is a device or a pipe"
        : null;
}
