namespace AuxCalBinding.Generator.Model;

/// <summary>
/// A list of items: one property that holds different kinds of children in document order. It is generated for a repeated group and
/// for mixed content.
/// </summary>
/// <param name="Key">The key by which the runtime's metadata knows the list.</param>
/// <param name="Property">The list property.</param>
/// <param name="BaseClass">The abstract class of the items.</param>
internal sealed record ItemListPropertyModel(string Key, PropertyModel Property, ItemBaseClassModel BaseClass);

/// <summary>
/// The abstract base class of the items in a list of items. Each kind of child has a nested class that derives from it.
/// </summary>
internal sealed record ItemBaseClassModel(string Name, string Documentation)
{
    /// <summary>The name of the nested class for the text of mixed content.</summary>
    public const string TextClassName = "Text";

    /// <summary>The nested classes. A type that extends mixed content adds its own children to them.</summary>
    public List<ItemClassModel> ItemClasses { get; } = [];
}

/// <summary>The class for one kind of child in a list of items. It is nested in the class named <paramref name="Owner"/>.</summary>
internal sealed record ItemClassModel(string Owner, string Name, string Documentation, PropertyModel Value)
{
    public string FullName => $"{Owner}.{Name}";
}
