using System.Xml.Schema;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Classes;

/// <summary>A class that will be generated, and what the binding passes have found out so far about how it is used.</summary>
/// <param name="type">The XSD type whose content the class holds.</param>
/// <param name="element">An element of that type, whose documentation the class may take.</param>
/// <param name="getName">Returns the name of the class, which is provisional until all names have been assigned.</param>
internal sealed class ClassPlan(XmlSchemaType type, XmlSchemaElement? element, Func<ClassPlan, string> getName)
{
    public XmlSchemaType Type { get; } = type;

    public XmlSchemaElement? Element { get; } = element;

    public string Name => getName(this);

    /// <summary>
    /// The global element that this is the root class of, if any. No class derives from a root class, because it would inherit the
    /// name of the element.
    /// </summary>
    public XmlSchemaElement? RootElement { get; set; }

    public ClassPlan? Base { get; private set; }

    public List<ClassPlan> Derived { get; } = [];

    /// <summary>
    /// For a root class whose content can be of several classes because of xsi:type, the class of the declared type. The root class
    /// then holds its content in a property.
    /// </summary>
    public ClassPlan? ContentClass { get; set; }

    /// <summary>Whether this is the abstract base class for a substitution group whose head has a simple type.</summary>
    public bool IsSubstitutionGroupBase { get; init; }

    /// <summary>Whether release 1.0.0 generated this class, so that its properties must not change.</summary>
    public bool UsesVersion1Layout { get; init; }

    /// <summary>Whether some property is declared with this class.</summary>
    public bool IsPropertyType { get; set; }

    /// <summary>Whether the class needs an IsNil property, because it is used for a nillable element.</summary>
    public bool IsNillable { get; set; }

    /// <summary>Whether the class is used for the head of a substitution group, and so needs an ElementName property.</summary>
    public bool IsSubstitutionHead { get; set; }

    /// <summary>Whether this is a root class that holds its content in one property: an object, or an XElement for xs:anyType.</summary>
    public bool IsHolder => ContentClass is not null || Type.IsAnyType();

    public bool IsAbstract => IsSubstitutionGroupBase || (Type.IsAbstract() && !IsHolder);

    public BoundType AsBoundType => new(Name, $"{Name}Binding.Instance", BoundTypeKind.Class);

    public IEnumerable<ClassPlan> Ancestors => Base is null ? [] : Base.Ancestors.Prepend(Base);

    public IEnumerable<ClassPlan> Descendants => Derived.SelectMany(child => child.Descendants.Prepend(child));

    /// <summary>The class itself, its base classes, and all classes that derive from it.</summary>
    public IEnumerable<ClassPlan> Hierarchy => Ancestors.Append(this).Concat(Descendants);

    /// <summary>Registers the request for the class's name, which happens when the name is first asked for.</summary>
    public void RequestName() => getName(this);

    public ClassPlan DeriveFrom(ClassPlan? parent)
    {
        Base = parent;
        parent?.Derived.Add(this);
        return this;
    }
}
