using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>A file or folder that a search has found and that may hold a product. It has not been opened yet.</summary>
internal sealed record ProductCandidate(ResolvedPath Location)
{
    /// <summary>Why the candidate is deliberately skipped, or null if it should be opened.</summary>
    public string? SkipReason { get; init; }

    /// <summary>The error that prevented the search from inspecting the candidate, or null.</summary>
    public Exception? Failure { get; init; }
}
