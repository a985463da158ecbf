namespace AuxCalBinding.Runtime.Validation;

/// <summary>Pairs the namespace that a leniently loaded file uses with the schema's namespace that it stands for.</summary>
internal sealed record NamespaceAlias(string InFile, string InSchema);
