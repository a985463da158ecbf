namespace AuxCalBinding.Runtime.Xml;

/// <summary>The namespace prefixes that are in scope where an xs:QName value is read or written.</summary>
internal interface IPrefixScope
{
    /// <summary>Returns the namespace of a prefix, or null if the prefix is not declared.</summary>
    string? LookupNamespace(string prefix);

    /// <summary>Returns a prefix for a namespace. A writer declares a new prefix if there is none.</summary>
    string GetPrefix(string uri);
}
