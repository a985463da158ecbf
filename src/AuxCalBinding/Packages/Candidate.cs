namespace AuxCalBinding;

/// <summary>A file or a folder that a search has met, before it is opened.</summary>
internal sealed record Candidate(string Path)
{
    public bool IsXml { get; init; }

    /// <summary>Why the search could not look into it.</summary>
    public Exception? Failure { get; init; }
}
