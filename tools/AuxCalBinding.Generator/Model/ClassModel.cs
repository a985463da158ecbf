namespace AuxCalBinding.Generator.Model;

/// <summary>
/// A class to generate for a complex type or a root element. Each class also gets a binding class, which reads and writes it.
/// </summary>
internal sealed class ClassModel(string name, string documentation, ClassModel? parent, ClassMembersModel members)
{
    public string Name { get; } = name;

    public string Documentation { get; } = documentation;

    public ClassModel? Base { get; } = parent;

    public ClassMembersModel Members { get; } = members;

    public string BindingName => Name + "Binding";

    /// <summary>The global element that the class represents, or null if it is not a root class.</summary>
    public RootElementModel? Root { get; init; }

    public bool IsAbstract { get; init; }

    /// <summary>Whether another class derives from this one.</summary>
    public bool HasDerivedClasses { get; init; }

    /// <summary>The names of the concrete classes that derive from this one, if some property is declared with this class.</summary>
    public IReadOnlyList<string> DerivedClassNames { get; init; } = [];

    /// <summary>
    /// If this is a root class that only holds its content in a property, that property. See <c>HolderBinding</c> in the runtime.
    /// </summary>
    public PropertyModel? ContentProperty { get; init; }

    /// <summary>Whether the class has the same XSD type as its base class, and only adds the name of an element.</summary>
    public bool IsAlias { get; init; }

    public IEnumerable<ClassModel> Ancestors => Base is null ? [] : Base.Ancestors.Prepend(Base);

    /// <summary>The inherited properties, and then those that the class declares.</summary>
    public IEnumerable<PropertyModel> AllProperties => Ancestors.Reverse().Append(this).SelectMany(type => type.Members.Properties);
}

/// <summary>The global element of a root class.</summary>
/// <param name="Name">The local name of the element.</param>
/// <param name="Namespace">The XML namespace of the element, or an empty string.</param>
/// <param name="MetadataName">The prefixed name by which the runtime's metadata knows the element.</param>
/// <param name="IsOrdinary">Whether the element has no default or fixed value, and is neither nillable nor abstract.</param>
internal sealed record RootElementModel(string Name, string Namespace, string MetadataName, bool IsOrdinary);
