using System.Xml.Schema;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Classes;

/// <summary>Decides the classes of the global elements.</summary>
internal sealed class RootCatalog(BindingContext context, ClassCatalog classes)
{
    private readonly SchemaIndex _schema = context.Schema;
    private readonly Dictionary<XmlSchemaElement, ClassPlan?> _roots = [];
    private readonly Dictionary<XmlSchemaElement, ClassPlan> _groups = [];

    /// <summary>Release 1.0.0 had a class with all members for each element that no other refers to. It also served the element's type.</summary>
    public List<ClassPlan> AddReleased() =>
        [
            .. context
                .Reach.Elements.Where(_schema.IsTop)
                .Select(element =>
                    _roots[element] = classes.Add(
                        new ClassPlan(element.ElementSchemaType!, element, _ => context.Names.OfRoot(element, standsForType: true))
                        {
                            Root = element,
                            IsReleased = true,
                        },
                        standsForType: true
                    )
                ),
        ];

    public void AddTheRest()
    {
        foreach (ClassPlan released in _roots.Values.OfType<ClassPlan>().Where(NeedsContent).ToList())
        {
            released.Content =
                classes.Find(released.Type)!.Content
                ?? classes.Add(new ClassPlan(released.Type, released.Use, plan => context.Names.Of(plan.Type, plan)) { IsDeclared = true });
        }

        // With nothing but abstract elements no file is valid, but one should still be able to find that out.
        bool isAnyConcrete = context.Reach.Elements.Any(element => !element.IsAbstract);
        foreach (XmlSchemaElement element in context.Reach.Elements.Where(element => classes.MayAdd && !_roots.ContainsKey(element)))
        {
            _roots[element] = element.IsAbstract && isAnyConcrete ? null : NewRoot(element);
            if (ClassOf(element) is { } read)
            {
                read.IsNillable |= element.IsNillable;
            }
        }
    }

    /// <summary>The class that a global element is read into within a document, or null if it has none.</summary>
    public ClassPlan? ClassOf(XmlSchemaElement element) =>
        element.ElementSchemaType!.IsAnyType() ? null
        : _roots.GetValueOrDefault(element) is { } root ? root.Content ?? root
        : _schema.Substitutions.SimpleHeadOf(element) is { } head ? GroupOf(head)
        : element.ElementSchemaType is XmlSchemaComplexType type && classes.MayAdd ? classes.Declare(type, element)
        : null;

    /// <summary>The class of a property that holds any member of an element's substitution group.</summary>
    public ClassPlan OfHead(XmlSchemaElement head)
    {
        ClassPlan plan = _schema.Substitutions.SimpleHeadOf(head) is { } top
            ? GroupOf(top)
            : classes.Declare(head.ElementSchemaType!, head);
        plan.IsHead |= !plan.IsGroup;
        return plan;
    }

    private bool IsPolymorphic(XmlSchemaType type) =>
        type is XmlSchemaComplexType && (type.IsAbstract() || _schema.NamedDerivativesOf(type).Any());

    // A hand-written property could not be forwarded to the content.
    private bool NeedsContent(ClassPlan released) =>
        classes.MayAdd
        && !released.Type.HasText()
        && IsPolymorphic(released.Type)
        && !context.Configuration.Members.Any(pair => pair.Value.IsHandWritten && pair.Key.Type == Scope.NameOf(released.Type).Name);

    private ClassPlan NewRoot(XmlSchemaElement element)
    {
        XmlSchemaType type = element.ElementSchemaType!;
        var root = new ClassPlan(type, element, _ => context.Names.OfRoot(element, standsForType: false)) { Root = element };
        if (_schema.Substitutions.SimpleHeadOf(element) is { } head)
        {
            return classes.Add(root.DeriveFrom(GroupOf(head)));
        }

        if (classes.SoleElementOf(type) == element && (classes.Find(type) is null || type.Name is null || !context.IsReleased))
        {
            ClassPlan shared = classes.Of(type, element);
            shared.Root = element;
            return shared;
        }

        bool isInGroup = !element.SubstitutionGroup.IsEmpty || _schema.Substitutions.Of(element).Count > 0;
        if (classes.Find(type) is { Root: not null } other)
        {
            root.Content = other.Content;
        }
        else if (IsPolymorphic(type) && !type.IsAnyType())
        {
            root.Content = classes.Declare(type, element);
        }
        else if (type is XmlSchemaComplexType && !type.IsAnyType() && (isInGroup || !type.HasText()))
        {
            root.DeriveFrom(classes.Of(type, element));
        }

        return classes.Add(root);
    }

    private ClassPlan GroupOf(XmlSchemaElement head) =>
        _groups.TryGetValue(head, out ClassPlan? group)
            ? group
            : _groups[head] = classes.Add(
                new ClassPlan(head.ElementSchemaType!, head, plan => context.Names.OfExtra(plan, Identifiers.Pascal(head.Name!) + "Group"))
                {
                    IsGroup = true,
                    IsDeclared = true,
                }
            );
}
