namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: xs:unique, xs:key or xs:keyref. Its paths have neither spaces nor axes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class IdentityConstraint
{
    private IdentityConstraint(string name, string selector, string[] fields) => (Name, Selector, Fields) = (name, selector, fields);

    internal string Name { get; }

    internal string Selector { get; }

    internal string[] Fields { get; }

    internal bool IsKey { get; private init; }

    /// <summary>For a key reference, the name of the key.</summary>
    internal string? Refers { get; private init; }

    /// <summary>No two selected elements that have all the fields have the same values.</summary>
    public static IdentityConstraint Unique(string name, string selector, params string[] fields) => new(name, selector, fields);

    /// <summary>Every selected element has all the fields, and no two have the same values.</summary>
    public static IdentityConstraint Key(string name, string selector, params string[] fields) =>
        new(name, selector, fields) { IsKey = true };

    /// <summary>A selected element that has all the fields has the values of some element that another constraint selects.</summary>
    public static IdentityConstraint KeyReference(string name, string refers, string selector, params string[] fields) =>
        new(name, selector, fields) { Refers = refers };
}
