using System.Xml.Schema;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Classes;

/// <summary>Decides which class represents each global element.</summary>
internal sealed class RootClassCatalog(BindingContext context, ClassCatalog classes)
{
    private readonly SchemaIndex _schema = context.Schema;
    private readonly Dictionary<XmlSchemaElement, ClassPlan?> _roots = [];
    private readonly Dictionary<XmlSchemaElement, ClassPlan> _groups = [];

    /// <summary>
    /// Adds the root classes that release 1.0.0 generated: one for each global element that no other refers to. Such a class declares
    /// all its members itself, and is also the class of the element's type.
    /// </summary>
    public List<ClassPlan> AddVersion1Roots()
    {
        List<ClassPlan> added = [];
        foreach (XmlSchemaElement element in context.Reachable.Elements.Where(_schema.IsLikelyRoot))
        {
            var plan = new ClassPlan(element.ElementSchemaType!, element, _ => context.TypeNames.GetRootName(element, representsType: true))
            {
                RootElement = element,
                UsesVersion1Layout = true,
            };
            _roots[element] = classes.Add(plan, representsType: true);
            added.Add(plan);
        }

        return added;
    }

    /// <summary>
    /// Adds a root class for each global element that has none yet, and a content class for each version 1 root that needs one.
    /// </summary>
    public void AddRemainingRoots()
    {
        foreach (ClassPlan version1Root in _roots.Values.OfType<ClassPlan>().Where(NeedsContentClass).ToList())
        {
            version1Root.ContentClass = classes.Find(version1Root.Type)!.ContentClass
                ?? classes.Add(
                    new ClassPlan(version1Root.Type, version1Root.Element, plan => context.TypeNames.GetTypeName(plan.Type, plan))
                    {
                        IsPropertyType = true,
                    }
                );
        }

        if (!classes.CanAddNewClasses)
        {
            return;
        }

        // An abstract element gets no root class, unless all elements are abstract. No document is valid then, but users still
        // need a class with which to load one and get the error.
        bool isAnyConcrete = context.Reachable.Elements.Any(element => !element.IsAbstract);
        foreach (XmlSchemaElement element in context.Reachable.Elements.Where(element => !_roots.ContainsKey(element)))
        {
            _roots[element] = element.IsAbstract && isAnyConcrete ? null : AddRoot(element);
            if (GetClass(element) is { } plan)
            {
                plan.IsNillable |= element.IsNillable;
            }
        }
    }

    /// <summary>Returns the class that a global element is read into when it appears inside a document, or null if it has none.</summary>
    public ClassPlan? GetClass(XmlSchemaElement element)
    {
        if (element.ElementSchemaType!.IsAnyType())
        {
            return null;
        }

        if (_roots.GetValueOrDefault(element) is { } root)
        {
            return root.ContentClass ?? root;
        }

        if (_schema.Substitutions.FindSimpleTypedHead(element) is { } head)
        {
            return GetOrAddGroupBase(head);
        }

        return element.ElementSchemaType is XmlSchemaComplexType type && classes.CanAddNewClasses
            ? classes.GetOrAddForProperty(type, element)
            : null;
    }

    /// <summary>Returns the class for a property that can hold any member of an element's substitution group.</summary>
    public ClassPlan GetClassForHead(XmlSchemaElement head)
    {
        ClassPlan plan = _schema.Substitutions.FindSimpleTypedHead(head) is { } top
            ? GetOrAddGroupBase(top)
            : classes.GetOrAddForProperty(head.ElementSchemaType!, head);
        plan.IsSubstitutionHead |= !plan.IsSubstitutionGroupBase;
        return plan;
    }

    private bool IsPolymorphic(XmlSchemaType type) =>
        type is XmlSchemaComplexType && (type.IsAbstract() || _schema.GetNamedDerivedTypes(type).Any());

    /// <summary>
    /// Whether a version 1 root class must move its content into a property, so that an xsi:type can change the content's class. That
    /// is not possible if the class has a hand-written property, which could not be forwarded to the content.
    /// </summary>
    private bool NeedsContentClass(ClassPlan version1Root) =>
        classes.CanAddNewClasses
        && !version1Root.Type.HasSimpleContent()
        && IsPolymorphic(version1Root.Type)
        && !context.Configuration.Members.Any(pair =>
            pair.Value.IsHandWritten && pair.Key.Type == SchemaScope.GetNearestName(version1Root.Type).Name
        );

    private ClassPlan AddRoot(XmlSchemaElement element)
    {
        XmlSchemaType type = element.ElementSchemaType!;
        var root = new ClassPlan(type, element, _ => context.TypeNames.GetRootName(element, representsType: false))
        {
            RootElement = element,
        };
        if (_schema.Substitutions.FindSimpleTypedHead(element) is { } head)
        {
            return classes.Add(root.DeriveFrom(GetOrAddGroupBase(head)));
        }

        // The only element of a type shares the type's class, unless that is a version 1 class of a named type.
        if (classes.FindSoleElement(type) == element && (classes.Find(type) is null || type.Name is null || !context.UsesVersion1Layout))
        {
            ClassPlan shared = classes.GetOrAdd(type, element);
            shared.RootElement = element;
            return shared;
        }

        bool isInGroup = !element.SubstitutionGroup.IsEmpty || _schema.Substitutions.GetMembers(element).Count > 0;
        if (classes.Find(type) is { RootElement: not null } other)
        {
            root.ContentClass = other.ContentClass;
        }
        else if (IsPolymorphic(type) && !type.IsAnyType())
        {
            root.ContentClass = classes.GetOrAddForProperty(type, element);
        }
        else if (type is XmlSchemaComplexType && !type.IsAnyType() && (isInGroup || !type.HasSimpleContent()))
        {
            root.DeriveFrom(classes.GetOrAdd(type, element));
        }

        return classes.Add(root);
    }

    /// <summary>Returns the abstract base class for a substitution group whose head has a simple type.</summary>
    private ClassPlan GetOrAddGroupBase(XmlSchemaElement head)
    {
        if (!_groups.TryGetValue(head, out ClassPlan? group))
        {
            string name = CSharpNames.ToPascalCase(head.Name!) + "Group";
            group = new ClassPlan(head.ElementSchemaType!, head, plan => context.TypeNames.GetAuxiliaryName(plan, name))
            {
                IsSubstitutionGroupBase = true,
                IsPropertyType = true,
            };
            _groups[head] = classes.Add(group);
        }

        return group;
    }
}
