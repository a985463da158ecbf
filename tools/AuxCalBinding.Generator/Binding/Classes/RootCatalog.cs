using System.Xml.Schema;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Classes;

/// <summary>Decides which class represents each global element.</summary>
internal sealed class RootCatalog(BindingContext context, ClassCatalog classes)
{
    private readonly SchemaIndex _schema = context.Schema;
    private readonly Dictionary<XmlSchemaElement, ClassPlan?> _roots = [];
    private readonly Dictionary<XmlSchemaElement, ClassPlan> _groups = [];

    /// <summary>
    /// Adds the root classes that release 1.0.0 generated: one for each global element that no other refers to. Such a class declares
    /// all its members itself, and is also the class of the element's type.
    /// </summary>
    public List<ClassPlan> AddReleased()
    {
        List<ClassPlan> added = [];
        foreach (XmlSchemaElement element in context.Reach.Elements.Where(_schema.IsTop))
        {
            var plan = new ClassPlan(element.ElementSchemaType!, element, _ => context.Names.OfRoot(element, standsForType: true))
            {
                Root = element,
                IsReleased = true,
            };
            _roots[element] = classes.Add(plan, standsForType: true);
            added.Add(plan);
        }

        return added;
    }

    /// <summary>
    /// Adds a root class for each global element that has none yet, and a content class for each version 1 root that needs one.
    /// </summary>
    public void AddTheRest()
    {
        foreach (ClassPlan released in _roots.Values.OfType<ClassPlan>().Where(NeedsContent).ToList())
        {
            released.Content =
                classes.Find(released.Type)!.Content
                ?? classes.Add(new ClassPlan(released.Type, released.Use, plan => context.Names.Of(plan.Type, plan)) { IsDeclared = true });
        }

        if (!classes.MayAdd)
        {
            return;
        }

        // An abstract element gets no root class, unless all elements are abstract. No document is valid then, but users still
        // need a class with which to load one and get the error.
        bool isAnyConcrete = context.Reach.Elements.Any(element => !element.IsAbstract);
        foreach (XmlSchemaElement element in context.Reach.Elements.Where(element => !_roots.ContainsKey(element)))
        {
            _roots[element] = element.IsAbstract && isAnyConcrete ? null : NewRoot(element);
            if (ClassOf(element) is { } plan)
            {
                plan.IsNillable |= element.IsNillable;
            }
        }
    }

    /// <summary>Returns the class that a global element is read into when it appears inside a document, or null if it has none.</summary>
    public ClassPlan? ClassOf(XmlSchemaElement element)
    {
        if (element.ElementSchemaType!.IsAnyType())
        {
            return null;
        }

        if (_roots.GetValueOrDefault(element) is { } root)
        {
            return root.Content ?? root;
        }

        if (_schema.Substitutions.SimpleHeadOf(element) is { } head)
        {
            return GroupOf(head);
        }

        return element.ElementSchemaType is XmlSchemaComplexType type && classes.MayAdd ? classes.Declare(type, element) : null;
    }

    /// <summary>Returns the class for a property that can hold any member of an element's substitution group.</summary>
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

    /// <summary>
    /// Whether a version 1 root class must move its content into a property, so that an xsi:type can change the content's class. That
    /// is not possible if the class has a hand-written property, which could not be forwarded to the content.
    /// </summary>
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

        // The only element of a type shares the type's class, unless that is a version 1 class of a named type.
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

    /// <summary>Returns the abstract base class for a substitution group whose head has a simple type.</summary>
    private ClassPlan GroupOf(XmlSchemaElement head)
    {
        if (!_groups.TryGetValue(head, out ClassPlan? group))
        {
            string name = Identifiers.Pascal(head.Name!) + "Group";
            group = new ClassPlan(head.ElementSchemaType!, head, plan => context.Names.OfExtra(plan, name))
            {
                IsGroup = true,
                IsDeclared = true,
            };
            _groups[head] = classes.Add(group);
        }

        return group;
    }
}
