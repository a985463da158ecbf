namespace AuxCalBinding.Runtime.Xml;

/// <summary>The prefixes at the place where a qualified name is read or written as a value.</summary>
internal interface IPrefixScope
{
    /// <summary>Gives null for a prefix that is not declared.</summary>
    string? UriOf(string prefix);

    /// <summary>Gives a prefix for a namespace, which a writer declares if it must.</summary>
    string PrefixFor(string uri);
}
