namespace AuxCalBinding;

/// <summary>A file or a folder that a search met and did not check.</summary>
/// <param name="Path">Its path. One inside an archive is named as if the archive were a folder.</param>
/// <param name="Reason">Why, for people. Its wording may change.</param>
public sealed record PassedOverPath(string Path, string Reason);
