namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// An attribute with a prefix. <paramref name="Index"/> is its position among the attributes of its tag, and <paramref name="Uri"/> is
/// null if the prefix is not declared.
/// </summary>
internal sealed record QualifiedAttribute(int Index, string? Uri, string LocalName)
{
    /// <summary>
    /// Whether this is xsi:schemaLocation or xsi:noNamespaceSchemaLocation, which any element may have. An undeclared prefix counts as
    /// xsi, because it has been reported already.
    /// </summary>
    public bool IsSchemaLocation =>
        LocalName is "schemaLocation" or "noNamespaceSchemaLocation" && Uri is null or PrefixScope.InstanceNamespace;

    /// <summary>Whether this is xsi:type or xsi:nil.</summary>
    public bool IsTypeOrNil => LocalName is "type" or "nil" && Uri == PrefixScope.InstanceNamespace;

    /// <summary>Whether this is the attribute of the xsi namespace with a given local name.</summary>
    public bool IsXsiAttribute(string local) => LocalName == local && Uri == PrefixScope.InstanceNamespace;
}
