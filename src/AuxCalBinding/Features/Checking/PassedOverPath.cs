namespace AuxCalBinding;

/// <summary>A file or a folder that a search skipped without checking it.</summary>
/// <param name="Path">Its path. An entry of an archive is named as if the archive were a folder.</param>
/// <param name="Reason">Why it was skipped, in words for people. The wording may change.</param>
public sealed record PassedOverPath(string Path, string Reason);
