using System.Xml.Schema;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Classes;

/// <summary>
/// Decides which classes there are for types, and which derives from which. Classes follow the derivation of their types. A class of
/// release 1.0.0 does so only if that leaves its properties as they were; otherwise its type gets a second class that does.
/// </summary>
internal sealed class ClassCatalog(BindingContext context)
{
    private readonly SchemaIndex _schema = context.Schema;
    private readonly Dictionary<XmlSchemaType, ClassPlan> _byType = [];
    private readonly HashSet<ClassPlan> _expanded = [];
    private readonly HashSet<(ClassPlan, ClassPlan)> _compared = [];
    private readonly List<ClassPlan> _all = [];

    public IReadOnlyList<ClassPlan> All => _all;

    /// <summary>Set while the classes of release 1.0.0 are being found. It must look into each at once, as that release did.</summary>
    public Action<ClassPlan>? VisitReleased { get; set; }

    /// <summary>Tells whether a class would have the same properties if it derived from another.</summary>
    public Func<ClassPlan, ClassPlan, bool> InheritsAlike { get; set; } = (_, _) => false;

    /// <summary>A binding for another's classes can count only on those that it has always had.</summary>
    public bool MayAdd => VisitReleased is null && !(context.IsReleased && context.Configuration.ClassesFrom is not null);

    public ClassPlan? Find(XmlSchemaType type) => _byType.GetValueOrDefault(type);

    public ClassPlan Add(ClassPlan plan, bool standsForType = false)
    {
        _all.Add(plan);
        _ = standsForType && _byType.TryAdd(plan.Type, plan);
        _ = plan.Name;
        return plan;
    }

    /// <summary>The class of a type.</summary>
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
        Add(plan, standsForType: true).DeriveFrom(!context.IsReleased && BaseOf(type) is { } parent ? Of(parent) : null);
        VisitReleased?.Invoke(plan);
        return plan;
    }

    /// <summary>The class of a type, for a property. An xsi:type can then call for the class of any type below it.</summary>
    public ClassPlan Declare(XmlSchemaType type, XmlSchemaElement? use = null)
    {
        ClassPlan plan = Of(type, use);
        plan.IsDeclared = true;
        return plan;
    }

    /// <summary>Adds the classes that can stand in for a declared one.</summary>
    public void Expand(ClassPlan plan)
    {
        if (MayAdd && plan.Root is null && !plan.IsGroup && _expanded.Add(plan))
        {
            foreach (XmlSchemaComplexType type in _schema.NamedDerivativesOf(plan.Type))
            {
                Expand(Child(plan, type));
            }
        }
    }

    /// <summary>The class of a type among those that derive from <paramref name="top"/>, or null if there can be none.</summary>
    public ClassPlan? Below(ClassPlan top, XmlSchemaType type) =>
        type == top.Type ? top
        : BaseOf(type) is { } parentType && Below(top, parentType) is { Root: null, IsGroup: false } parent ? Child(parent, type)
        : null;

    /// <summary>The global element that shares its class with its type, since nothing else has or extends the type.</summary>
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
        bool isSealedEarly = own.Root is not null && _schema.NamedDerivativesOf(type).Any();

        // The comparison looks at children, which can lead back here. The question is then answered with no.
        bool inherits = own.Base is null && !isSealedEarly && (isNew || (_compared.Add((own, parent)) && InheritsAlike(own, parent)));
        return Known()
            ?? (
                inherits && own.Base is null
                    ? own.DeriveFrom(parent)
                    : Add(
                        new ClassPlan(type, own.Use, twin => context.Names.OfExtra(twin, $"{own.Name}As{parent.Name}")).DeriveFrom(parent)
                    )
            );

        ClassPlan? Known() => parent.Derived.Find(child => child.Type == type);
    }
}
