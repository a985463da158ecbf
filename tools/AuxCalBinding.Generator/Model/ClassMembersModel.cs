using System.Collections.ObjectModel;

namespace AuxCalBinding.Generator.Model;

/// <summary>
/// The attributes and content that the binding of a class reads and writes, including what the class inherits. A class has either
/// child elements or simple content, never both.
/// </summary>
internal sealed record ClassMembersModel
{
    /// <summary>The properties that the class itself declares.</summary>
    public IReadOnlyList<PropertyModel> Properties { get; init; } = [];

    public IReadOnlyList<AttributeModel> Attributes { get; init; } = [];

    public IReadOnlyList<ElementModel> Elements { get; init; } = [];

    /// <summary>The simple content, if the type has any.</summary>
    public SimpleContentModel? SimpleContent { get; init; }

    /// <summary>The list of items, if the type or its base has mixed content.</summary>
    public ItemListPropertyModel? MixedContentList { get; init; }

    /// <summary>Whether <see cref="MixedContentList"/> may contain text. A restriction of a mixed type can forbid text.</summary>
    public bool AllowsMixedText { get; init; }

    /// <summary>
    /// The content model in the runtime's notation, or null if the children form a flat sequence. If <see cref="ExtendedMembers"/> is set, it
    /// has only the particles that the extension adds.
    /// </summary>
    public string? ContentModel { get; init; }

    /// <summary>The inherited attributes that a restriction prohibits.</summary>
    public IReadOnlyList<AttributeModel> ProhibitedAttributes { get; init; } = [];

    /// <summary>The inherited elements that a restriction prohibits.</summary>
    public IReadOnlyList<ElementModel> ProhibitedElements { get; init; } = [];

    /// <summary>
    /// The members of the base class, if this is an extension whose binding leaves those to the binding of the base. They come first
    /// in <see cref="Attributes"/> and <see cref="Elements"/>.
    /// </summary>
    public ClassMembersModel? ExtendedMembers { get; init; }

    /// <summary>
    /// Whether this is a restriction whose children differ from those of its base only in their metadata, so that the binding of the
    /// base can read and write them.
    /// </summary>
    public bool DelegatesChildrenToBase { get; init; }

    /// <summary>
    /// Extra documentation by property name. Where one element has several properties, it says when each of them is used.
    /// </summary>
    public IReadOnlyDictionary<string, string> Remarks { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    public IEnumerable<AttributeModel> OwnAttributes => Attributes.Skip(ExtendedMembers?.Attributes.Count ?? 0);

    public IEnumerable<ElementModel> OwnElements => Elements.Skip(ExtendedMembers?.Elements.Count ?? 0);

    public string GetDocumentation(PropertyModel property) =>
        Remarks.TryGetValue(property.Name, out string? remark) ? $"{property.Documentation} {remark}" : property.Documentation;
}

/// <summary>
/// The simple content of a class. In a restriction, <paramref name="Type"/> is narrower than the type that the inherited property was
/// declared with.
/// </summary>
internal sealed record SimpleContentModel(PropertyModel Property, BoundType Type);
