namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: an xs:unique, xs:key or xs:keyref. Its XPath expressions are normalized, without spaces or axis names.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class IdentityConstraint
{
    private IdentityConstraint(string name, string selector, string[] fields)
    {
        Name = name;
        Selector = selector;
        Fields = fields;
    }

    internal string Name { get; }

    internal string Selector { get; }

    internal string[] Fields { get; }

    internal bool IsKey { get; private init; }

    /// <summary>For a key reference, the name of the key.</summary>
    internal string? ReferencedKey { get; private init; }

    /// <summary>Declares an xs:unique: among the selected elements that have all the fields, no two have the same values.</summary>
    public static IdentityConstraint Unique(string name, string selector, params string[] fields) => new(name, selector, fields);

    /// <summary>Declares an xs:key: every selected element has all the fields, and no two have the same values.</summary>
    public static IdentityConstraint Key(string name, string selector, params string[] fields) =>
        new(name, selector, fields) { IsKey = true };

    /// <summary>
    /// Declares an xs:keyref: each selected element that has all the fields has the same values as some element that the constraint
    /// <paramref name="refers"/> selects.
    /// </summary>
    public static IdentityConstraint KeyReference(string name, string refers, string selector, params string[] fields) =>
        new(name, selector, fields) { ReferencedKey = refers };
}
