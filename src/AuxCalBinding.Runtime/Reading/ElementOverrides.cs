using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Validation;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>How an element differs from the declaration in its slot, because of its name or its xsi:type.</summary>
internal sealed class ElementOverrides
{
    /// <summary>The global element that matches a wildcard, or that replaces the head of a substitution group.</summary>
    public GlobalElement? Global { get; set; }

    /// <summary>The type that a valid xsi:type names. It is null if that is the declared type.</summary>
    public NamedType? Type { get; set; }

    /// <inheritdoc cref="XsiRules.GetNarrowerType"/>
    public ILexicalType? NarrowerType { get; set; }

    /// <summary>Whether the attributes have already been validated against <see cref="Type"/>, in place of the declared type.</summary>
    public bool HasCheckedAttributes { get; set; }
}
