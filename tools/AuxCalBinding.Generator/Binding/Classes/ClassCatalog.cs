using System.Xml.Schema;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Classes;

/// <summary>
/// Decides which classes are generated for the XSD types, and which class derives from which. Classes normally follow the derivation
/// of their types. A class with the version 1 layout had no base class, and gets one only if its properties stay the same. Otherwise
/// its type gets a second class, such as <c>DrillAsTool</c>, that does derive from the base.
/// </summary>
internal sealed class ClassCatalog(BindingContext context)
{
    private readonly SchemaIndex _schema = context.Schema;
    private readonly Dictionary<XmlSchemaType, ClassPlan> _byType = [];
    private readonly HashSet<ClassPlan> _expanded = [];
    private readonly HashSet<(ClassPlan, ClassPlan)> _compared = [];
    private readonly List<ClassPlan> _all = [];

    public IReadOnlyList<ClassPlan> All => _all;

    /// <summary>
    /// Set only while the classes of release 1.0.0 are being found. It is called for each new class and must bind its members at
    /// once, because that release worked depth first and its output depended on the order.
    /// </summary>
    public Action<ClassPlan>? Version1ClassVisitor { get; set; }

    /// <summary>Tells whether the first class would keep the same properties if it derived from the second.</summary>
    public Func<ClassPlan, ClassPlan, bool> CanInheritUnchanged { get; set; } = (_, _) => false;

    /// <summary>
    /// Whether classes that release 1.0.0 did not generate may be added. They may not while its classes are being found. Nor may they
    /// in a version 1 binding that uses the classes of another binding, which can rely only on the version 1 classes.
    /// </summary>
    public bool CanAddNewClasses =>
        Version1ClassVisitor is null && !(context.UsesVersion1Layout && context.Configuration.ClassesFrom is not null);

    public ClassPlan? Find(XmlSchemaType type) => _byType.GetValueOrDefault(type);

    /// <summary>Adds a class. With <paramref name="representsType"/>, it becomes the class of its type unless that has one.</summary>
    public ClassPlan Add(ClassPlan plan, bool representsType = false)
    {
        _all.Add(plan);
        if (representsType)
        {
            _byType.TryAdd(plan.Type, plan);
        }

        plan.RequestName();
        return plan;
    }

    /// <summary>Returns the class of a type, and adds it and its base classes if necessary.</summary>
    public ClassPlan GetOrAdd(XmlSchemaType type, XmlSchemaElement? element = null)
    {
        if (Find(type) is { } existing)
        {
            return existing;
        }

        XmlSchemaElement? root = FindSoleElement(type);
        var plan = new ClassPlan(type, element ?? root, _ =>
            root is null ? context.TypeNames.GetTypeName(type) : context.TypeNames.GetRootName(root, representsType: true)
        )
        {
            RootElement = root,
            UsesVersion1Layout = Version1ClassVisitor is not null,
        };
        Add(plan, representsType: true);
        if (!context.UsesVersion1Layout && FindComplexBase(type) is { } baseType)
        {
            plan.DeriveFrom(GetOrAdd(baseType));
        }

        Version1ClassVisitor?.Invoke(plan);
        return plan;
    }

    /// <summary>
    /// Returns the class of a type, and records that a property is declared with it. An xsi:type can then put any derived type into
    /// that property, so those types need classes too.
    /// </summary>
    public ClassPlan GetOrAddForProperty(XmlSchemaType type, XmlSchemaElement? element = null)
    {
        ClassPlan plan = GetOrAdd(type, element);
        plan.IsPropertyType = true;
        return plan;
    }

    /// <summary>Adds a class for each named type that derives from the type of the given class, directly or not.</summary>
    public void AddDerivedClasses(ClassPlan plan)
    {
        if (!CanAddNewClasses || plan.RootElement is not null || plan.IsSubstitutionGroupBase || !_expanded.Add(plan))
        {
            return;
        }

        foreach (XmlSchemaComplexType type in _schema.GetNamedDerivedTypes(plan.Type))
        {
            AddDerivedClasses(GetOrAddDerivedClass(plan, type));
        }
    }

    /// <summary>
    /// Returns a class for the type that is <paramref name="ancestor"/> or derives from it, or null if there can be no such class.
    /// </summary>
    public ClassPlan? GetOrAddDescendant(ClassPlan ancestor, XmlSchemaType type)
    {
        if (type == ancestor.Type)
        {
            return ancestor;
        }

        ClassPlan? parent = FindComplexBase(type) is { } parentType ? GetOrAddDescendant(ancestor, parentType) : null;
        return parent is { RootElement: null, IsSubstitutionGroupBase: false } ? GetOrAddDerivedClass(parent, type) : null;
    }

    /// <summary>
    /// Finds the global element that can share one class with its type, because no other element has the type and no type derives
    /// from it.
    /// </summary>
    public XmlSchemaElement? FindSoleElement(XmlSchemaType type) =>
        CanAddNewClasses
        && type is XmlSchemaComplexType { IsAbstract: false }
        && !_schema.GetDerivedTypes(type).Any()
        && _schema.GetElementsOfType(type).Take(2).ToList() is [{ Parent: XmlSchema, IsAbstract: false } element]
        && _schema.Substitutions.FindSimpleTypedHead(element) is null
            ? element
            : null;

    private XmlSchemaComplexType? FindComplexBase(XmlSchemaType type) =>
        _schema.FindNamedBase(type) is XmlSchemaComplexType parent && !parent.IsBuiltIn() ? parent : null;

    /// <summary>Returns the class for a type that derives directly from <paramref name="parent"/>, and adds it if necessary.</summary>
    private ClassPlan GetOrAddDerivedClass(ClassPlan parent, XmlSchemaType type)
    {
        if (!context.UsesVersion1Layout)
        {
            return GetOrAdd(type);
        }

        if (FindExisting() is { } existing)
        {
            return existing;
        }

        bool isNew = Find(type) is null;
        ClassPlan own = GetOrAdd(type);

        // No class may derive from a root class, so a root class cannot sit between a base type and further derived types.
        bool isRootWithDerivedTypes = own.RootElement is not null && _schema.GetNamedDerivedTypes(type).Any();
        bool inherits = own.Base is null && !isRootWithDerivedTypes && (isNew || KeepsPropertiesWhenDerived(own, parent));

        // The comparison binds children, which may have added the class or given it a base in the meantime.
        if (FindExisting() is { } added)
        {
            return added;
        }

        if (inherits && own.Base is null)
        {
            return own.DeriveFrom(parent);
        }

        var second = new ClassPlan(type, own.Element, plan => context.TypeNames.GetAuxiliaryName(plan, $"{own.Name}As{parent.Name}"));
        return Add(second.DeriveFrom(parent));

        ClassPlan? FindExisting() => parent.Derived.Find(child => child.Type == type);
    }

    // Comparing binds the children of both classes, which can lead back to the same question. That nested question is answered with no.
    private bool KeepsPropertiesWhenDerived(ClassPlan plan, ClassPlan parent)
    {
        bool isFirstComparison = _compared.Add((plan, parent));
        return isFirstComparison && CanInheritUnchanged(plan, parent);
    }
}
