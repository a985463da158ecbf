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
    public Action<ClassPlan>? VisitReleased { get; set; }

    /// <summary>Tells whether the first class would keep the same properties if it derived from the second.</summary>
    public Func<ClassPlan, ClassPlan, bool> InheritsAlike { get; set; } = (_, _) => false;

    /// <summary>
    /// Whether classes that release 1.0.0 did not generate may be added. They may not while its classes are being found. Nor may they
    /// in a version 1 binding that uses the classes of another binding, which can rely only on the version 1 classes.
    /// </summary>
    public bool MayAdd => VisitReleased is null && !(context.IsReleased && context.Configuration.ClassesFrom is not null);

    public ClassPlan? Find(XmlSchemaType type) => _byType.GetValueOrDefault(type);

    /// <summary>Adds a class. With <paramref name="standsForType"/>, it becomes the class of its type unless that has one.</summary>
    public ClassPlan Add(ClassPlan plan, bool standsForType = false)
    {
        _all.Add(plan);
        if (standsForType)
        {
            _byType.TryAdd(plan.Type, plan);
        }

        plan.RequestName();
        return plan;
    }

    /// <summary>Returns the class of a type, and adds it and its base classes if necessary.</summary>
    public ClassPlan Of(XmlSchemaType type, XmlSchemaElement? use = null)
    {
        if (Find(type) is { } known)
        {
            return known;
        }

        XmlSchemaElement? root = SoleElementOf(type);
        var plan = new ClassPlan(
            type,
            use ?? root,
            _ => root is null ? context.Names.Of(type) : context.Names.OfRoot(root, standsForType: true)
        )
        {
            Root = root,
            IsReleased = VisitReleased is not null,
        };
        Add(plan, standsForType: true);
        if (!context.IsReleased && BaseOf(type) is { } baseType)
        {
            plan.DeriveFrom(Of(baseType));
        }

        VisitReleased?.Invoke(plan);
        return plan;
    }

    /// <summary>
    /// Returns the class of a type, and records that a property is declared with it. An xsi:type can then put any derived type into
    /// that property, so those types need classes too.
    /// </summary>
    public ClassPlan Declare(XmlSchemaType type, XmlSchemaElement? use = null)
    {
        ClassPlan plan = Of(type, use);
        plan.IsDeclared = true;
        return plan;
    }

    /// <summary>Adds a class for each named type that derives from the type of the given class, directly or not.</summary>
    public void Expand(ClassPlan plan)
    {
        if (!MayAdd || plan.Root is not null || plan.IsGroup || !_expanded.Add(plan))
        {
            return;
        }

        foreach (XmlSchemaComplexType type in _schema.NamedDerivativesOf(plan.Type))
        {
            Expand(Child(plan, type));
        }
    }

    /// <summary>
    /// Returns a class for the type that is <paramref name="top"/> or derives from it, or null if there can be no such class.
    /// </summary>
    public ClassPlan? Below(ClassPlan top, XmlSchemaType type)
    {
        if (type == top.Type)
        {
            return top;
        }

        ClassPlan? parent = BaseOf(type) is { } parentType ? Below(top, parentType) : null;
        return parent is { Root: null, IsGroup: false } ? Child(parent, type) : null;
    }

    /// <summary>
    /// Finds the global element that can share one class with its type, because no other element has the type and no type derives
    /// from it.
    /// </summary>
    public XmlSchemaElement? SoleElementOf(XmlSchemaType type) =>
        MayAdd
        && type is XmlSchemaComplexType { IsAbstract: false }
        && !_schema.DerivativesOf(type).Any()
        && _schema.ElementsOf(type).Take(2).ToList() is [{ Parent: XmlSchema, IsAbstract: false } element]
        && _schema.Substitutions.SimpleHeadOf(element) is null
            ? element
            : null;

    private XmlSchemaComplexType? BaseOf(XmlSchemaType type) =>
        _schema.NamedBaseOf(type) is XmlSchemaComplexType parent && !parent.IsBuiltIn() ? parent : null;

    /// <summary>Returns the class for a type that derives directly from <paramref name="parent"/>, and adds it if necessary.</summary>
    private ClassPlan Child(ClassPlan parent, XmlSchemaType type)
    {
        if (!context.IsReleased)
        {
            return Of(type);
        }

        if (Known() is { } known)
        {
            return known;
        }

        bool isNew = Find(type) is null;
        ClassPlan own = Of(type);

        // No class may derive from a root class, so a root class cannot sit between a base type and further derived types.
        bool isRootWithDerivedTypes = own.Root is not null && _schema.NamedDerivativesOf(type).Any();
        bool inherits = own.Base is null && !isRootWithDerivedTypes && (isNew || KeepsPropertiesWhenDerived(own, parent));

        // The comparison binds children, which may have added the class or given it a base in the meantime.
        if (Known() is { } added)
        {
            return added;
        }

        if (inherits && own.Base is null)
        {
            return own.DeriveFrom(parent);
        }

        var second = new ClassPlan(type, own.Use, plan => context.Names.OfExtra(plan, $"{own.Name}As{parent.Name}"));
        return Add(second.DeriveFrom(parent));

        ClassPlan? Known() => parent.Derived.Find(child => child.Type == type);
    }

    // Comparing binds the children of both classes, which can lead back to the same question. That nested question is answered with no.
    private bool KeepsPropertiesWhenDerived(ClassPlan plan, ClassPlan parent)
    {
        bool isFirstComparison = _compared.Add((plan, parent));
        return isFirstComparison && InheritsAlike(plan, parent);
    }
}
