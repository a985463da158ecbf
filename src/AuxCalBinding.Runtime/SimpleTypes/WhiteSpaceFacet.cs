namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>The values of XSD's whiteSpace facet.</summary>
internal enum WhiteSpaceFacet
{
    Preserve,
    Replace,
    Collapse,
}
