using System.Xml.Schema;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Classes;

/// <summary>A class that is to be generated, and what the passes over the schema have found out about its use.</summary>
/// <param name="type">The type whose content it has.</param>
/// <param name="use">An element of that type, for its documentation.</param>
/// <param name="nameOf">Gives its name, which is provisional until the names are settled.</param>
internal sealed class ClassPlan(XmlSchemaType type, XmlSchemaElement? use, Func<ClassPlan, string> nameOf)
{
    public XmlSchemaType Type { get; } = type;

    public XmlSchemaElement? Use { get; } = use;

    public string Name => nameOf(this);

    /// <summary>The element that it is the root class of. No class derives from such a one, which would inherit the element's name.</summary>
    public XmlSchemaElement? Root { get; set; }

    public ClassPlan? Base { get; private set; }

    public List<ClassPlan> Derived { get; } = [];

    /// <summary>For a root whose content can be of several classes, the declared one.</summary>
    public ClassPlan? Content { get; set; }

    /// <summary>Whether it is the common base of a substitution group of simple values.</summary>
    public bool IsGroup { get; init; }

    /// <summary>Whether release 1.0.0 generated it, so that its properties are fixed.</summary>
    public bool IsReleased { get; init; }

    /// <summary>Whether a property has it as its type.</summary>
    public bool IsDeclared { get; set; }

    public bool IsNillable { get; set; }

    /// <summary>Whether it is the class of a substitution group's head.</summary>
    public bool IsHead { get; set; }

    public bool IsHolder => Content is not null || Type.IsAnyType();

    public bool IsAbstract => IsGroup || (Type.IsAbstract() && !IsHolder);

    public TypeUse AsType => new(Name, $"{Name}Binding.Instance", TypeKind.Class);

    public IEnumerable<ClassPlan> Ancestors => Base is null ? [] : Base.Ancestors.Prepend(Base);

    public IEnumerable<ClassPlan> Descendants => Derived.SelectMany(child => child.Descendants.Prepend(child));

    /// <summary>Itself, and the classes above and below it.</summary>
    public IEnumerable<ClassPlan> Line => Ancestors.Append(this).Concat(Descendants);

    public ClassPlan DeriveFrom(ClassPlan? parent)
    {
        Base = parent;
        parent?.Derived.Add(this);
        return this;
    }
}
