using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: an xs:any or xs:anyAttribute. In its lists of namespaces, the empty string means no namespace.</summary>
/// <param name="processing">How matching elements or attributes are validated.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Wildcard(Processing processing)
{
    /// <summary>The only namespaces that the wildcard allows, or null if <see cref="Except"/> decides.</summary>
    public string[]? Only { get; init; }

    /// <summary>The namespaces that the wildcard does not allow.</summary>
    public string[] Except { get; init; } = [];

    internal Processing Processing { get; } = processing;

    internal IEnumerable<string> MentionedNamespaces => Only ?? Except;

    /// <summary>Whether an element or an attribute in a namespace matches the wildcard.</summary>
    /// <param name="uri">A namespace, or null for one that no wildcard mentions.</param>
    internal bool Allows(string? uri) => Only is null ? !Except.Contains(uri) : Only.Contains(uri);

    /// <summary>Describes what matches, for a message. <paramref name="noun"/> is "element" or "attribute".</summary>
    internal string Describe(string noun)
    {
        if (Only is not null)
        {
            IEnumerable<string> namespaces = Only.Select(uri => uri.Length == 0 ? "no namespace" : MessageText.Quote(uri));
            return $"an {noun} in {string.Join(" or ", namespaces)}";
        }

        return Except.Length > 0 ? $"an {noun} of another namespace" : $"an {noun} of any name";
    }
}
