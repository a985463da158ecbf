namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: what an element's declaration allows or forbids.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[Flags]
public enum ElementTraits
{
    /// <summary>Nothing special.</summary>
    None = 0,

    /// <summary>An xsi:type may not name a type that extends the declared one.</summary>
    BlocksExtension = 1,

    /// <summary>An xsi:type may not name a type that restricts the declared one.</summary>
    BlocksRestriction = 2,

    /// <summary>An xsi:type may name only the declared type.</summary>
    BlocksAll = BlocksExtension | BlocksRestriction,

    /// <summary>The element's default value is fixed: it may have no other.</summary>
    Fixed = 4,

    /// <summary>The element may have xsi:nil.</summary>
    Nillable = 8,

    /// <summary>The element may not occur itself, only its substitutes.</summary>
    Abstract = 16,

    /// <summary>The members of the element's substitution group may occur in its place.</summary>
    Substitutable = 32,
}
