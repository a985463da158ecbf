using System.Collections.ObjectModel;

namespace AuxCalBinding.Generator.Model;

/// <summary>What the binding of a class reads and writes, with what it inherits. It has child elements or text, never both.</summary>
internal sealed record MemberSet
{
    /// <summary>The properties that the class itself declares.</summary>
    public IReadOnlyList<PropertyModel> Properties { get; init; } = [];

    public IReadOnlyList<AttributeModel> Attributes { get; init; } = [];

    public IReadOnlyList<ElementModel> Elements { get; init; } = [];

    public TextModel? Text { get; init; }

    /// <summary>The list of mixed content.</summary>
    public ListModel? Mixed { get; init; }

    /// <summary>Whether that list may have text, which a restriction can forbid.</summary>
    public bool HasCharacters { get; init; }

    /// <summary>The notation of the content model, or null for a plain sequence. That of an extension has only what it adds.</summary>
    public string? Content { get; init; }

    /// <summary>The inherited attributes that a restriction has taken away.</summary>
    public IReadOnlyList<AttributeModel> DroppedAttributes { get; init; } = [];

    /// <summary>The inherited elements that a restriction has taken away.</summary>
    public IReadOnlyList<ElementModel> DroppedElements { get; init; } = [];

    /// <summary>For an extension whose binding calls that of its base: the members that it leaves to that, which come first.</summary>
    public MemberSet? Extends { get; init; }

    /// <summary>Whether it is a restriction that differs from its base only in its table, so that the base can read and write its children.</summary>
    public bool SharesChildren { get; init; }

    /// <summary>By a property's name, when it is used rather than another for the same element.</summary>
    public IReadOnlyDictionary<string, string> Remarks { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    public IEnumerable<AttributeModel> OwnAttributes => Attributes.Skip(Extends?.Attributes.Count ?? 0);

    public IEnumerable<ElementModel> OwnElements => Elements.Skip(Extends?.Elements.Count ?? 0);

    public string DocumentationOf(PropertyModel property) =>
        Remarks.TryGetValue(property.Name, out string? remark) ? $"{property.Documentation} {remark}" : property.Documentation;
}

/// <summary>The value of simple content. A restriction reads it with another type than its property was declared for.</summary>
internal sealed record TextModel(PropertyModel Property, TypeUse Type);

internal enum AttributeRole
{
    Value,
    Fixed,
    Count,

    /// <summary>xs:anyAttribute.</summary>
    Others,
}

/// <summary>An attribute. <paramref name="Constant"/> is its fixed or default text. A count has no property.</summary>
internal sealed record AttributeModel(
    string XmlName,
    AttributeRole Role,
    bool IsRequired,
    string? Constant,
    TypeUse Type,
    PropertyModel? Property
)
{
    /// <summary>Whether a restriction has taken it away.</summary>
    public bool IsDropped { get; init; }

    /// <summary>Whether its property is read and written.</summary>
    public bool HasValue => Role is AttributeRole.Value or AttributeRole.Others;
}
