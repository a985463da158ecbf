using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: XSD's processContents.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Processing
{
    /// <summary>The schema must declare what is found.</summary>
    Strict,

    /// <summary>What the schema declares is checked.</summary>
    Lax,

    /// <summary>Nothing is checked.</summary>
    Skip,
}

/// <summary>For generated code: xs:any or xs:anyAttribute. Among its namespaces, the empty one stands for none.</summary>
/// <param name="processing">How what it takes is checked.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Wildcard(Processing processing)
{
    /// <summary>The only namespaces that it takes, or null.</summary>
    public string[]? Only { get; init; }

    /// <summary>The namespaces that it does not take.</summary>
    public string[] Except { get; init; } = [];

    internal Processing Processing { get; } = processing;

    internal IEnumerable<string> Mentioned => Only ?? Except;

    /// <param name="uri">A namespace, or null for one that no wildcard mentions.</param>
    internal bool Allows(string? uri) => Only is null ? !Except.Contains(uri) : Only.Contains(uri);

    internal string Describe(string noun) =>
        Only is not null ? $"an {noun} in {string.Join(" or ", Only.Select(uri => uri.Length == 0 ? "no namespace" : Wording.Quote(uri)))}"
        : Except.Length > 0 ? $"an {noun} of another namespace"
        : $"an {noun} of any name";
}
