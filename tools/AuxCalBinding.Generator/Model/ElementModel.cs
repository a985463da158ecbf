namespace AuxCalBinding.Generator.Model;

/// <summary>A child element or wildcard of a class.</summary>
/// <param name="Info">Its declaration for the runtime.</param>
/// <param name="Type">The type that reads and writes it.</param>
/// <param name="Property">The property of the class that stores it.</param>
internal sealed record ElementModel(ElementInfoModel Info, BoundType Type, PropertyModel Property)
{
    /// <summary>The list of items that <see cref="Property"/> is, or null for an ordinary property.</summary>
    public ItemListPropertyModel? List { get; init; }

    /// <summary>The item class that represents this element in <see cref="List"/>.</summary>
    public ItemClassModel? Item { get; init; }

    /// <summary>The bool property that distinguishes a nil element from an absent one, if the element is optional and nillable.</summary>
    public PropertyModel? IsNilProperty { get; init; }

    /// <summary>For a simple value, the inherited attributes that a restriction prohibits.</summary>
    public IReadOnlyList<AttributeModel> ProhibitedAttributes { get; init; } = [];

    /// <summary>
    /// The property that holds the element's value: <c>Value</c> of the item class in a list of items, and otherwise
    /// <see cref="Property"/>.
    /// </summary>
    public PropertyModel ValueProperty => Item?.Value ?? Property;
}
