namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>The part of a long source text that a much shorter value is edited from.</summary>
/// <param name="Content">The excerpt as the content of an XML element. For a list, it has one source word for each item.</param>
/// <param name="Guess">A warning if the choice of the excerpt is a guess that matters, or null.</param>
internal sealed record SourceExcerpt(byte[] Content, string? Guess);
