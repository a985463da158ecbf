using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Model;

/// <summary>What the runtime's tables say of an element or a wildcard. The members are those of <see cref="ElementInfo"/>.</summary>
internal sealed record RowModel(string Key, string? TypeName = null)
{
    public int Min { get; init; } = 1;

    public int Max { get; init; } = 1;

    public string? Default { get; init; }

    public ElementTraits Traits { get; init; }

    public Wildcard? Wildcard { get; init; }

    public IReadOnlyList<string> Constraints { get; init; } = [];

    public string? List { get; init; }

    public string? Replaces { get; init; }

    /// <summary>If the element is bound to a plain value, its attributes, which become properties beside that.</summary>
    public IReadOnlyList<AttributeModel> Attributes { get; init; } = [];

    /// <summary>What the generated writer calls it.</summary>
    public string Member => Replaces ?? Key;
}

/// <summary>A child: its row, what reads it, and the property that holds it.</summary>
internal sealed record ElementModel(RowModel Row, TypeUse Type, PropertyModel Property)
{
    /// <summary>The list of items that the property is, if it is one.</summary>
    public ListModel? List { get; init; }

    /// <summary>The class of item that holds it in that list.</summary>
    public ItemModel? Item { get; init; }

    /// <summary>The property that tells a nil element from an absent one.</summary>
    public PropertyModel? NilFlag { get; init; }

    /// <summary>The inherited attributes of a plain value that a restriction has taken away.</summary>
    public IReadOnlyList<AttributeModel> DroppedAttributes { get; init; } = [];

    /// <summary>The property that has the value itself.</summary>
    public PropertyModel Holder => Item?.Value ?? Property;
}

/// <summary>A list of items: what the table calls it, its property and its class of items.</summary>
internal sealed record ListModel(string Key, PropertyModel Property, ItemListModel Items);

/// <summary>The abstract class of a list's items. Types that extend mixed content add to its kinds.</summary>
internal sealed record ItemListModel(string Name, string Documentation)
{
    /// <summary>The name of the kind for the text of mixed content.</summary>
    public const string TextKind = "Text";

    public List<ItemModel> Kinds { get; } = [];
}

/// <summary>A class of item, nested in <paramref name="Owner"/>.</summary>
internal sealed record ItemModel(string Owner, string Name, string Documentation, PropertyModel Value)
{
    public string FullName => $"{Owner}.{Name}";
}
