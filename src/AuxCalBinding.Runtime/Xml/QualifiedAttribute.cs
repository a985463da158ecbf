namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// An attribute with a prefix. <paramref name="Index"/> is its position among the attributes of its tag, and <paramref name="Uri"/> is
/// null if the prefix is not declared.
/// </summary>
internal sealed record QualifiedAttribute(int Index, string? Uri, string Local)
{
    /// <summary>
    /// Whether this is xsi:schemaLocation or xsi:noNamespaceSchemaLocation, which any element may have. An undeclared prefix counts as
    /// xsi, because it has been reported already.
    /// </summary>
    public bool IsSchemaHint => Local is "schemaLocation" or "noNamespaceSchemaLocation" && Uri is null or Prefixes.InstanceNamespace;

    /// <summary>Whether this is xsi:type or xsi:nil.</summary>
    public bool IsTypeOrNil => Local is "type" or "nil" && Uri == Prefixes.InstanceNamespace;

    /// <summary>Whether this is the attribute of the xsi namespace with a given local name.</summary>
    public bool IsInstance(string local) => Local == local && Uri == Prefixes.InstanceNamespace;
}
