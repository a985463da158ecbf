using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Binds the attributes and the content of one class. It reuses the properties that the class inherits from
/// <paramref name="parent"/>, and adds the others.
/// </summary>
internal sealed class MemberBinder(BindingPass pass, ClassPlan plan, ClassPlan? parent)
{
    private readonly BindingContext _context = pass.Context;
    private readonly TypeContent _content = pass.Context.Schema.GetContent(plan.Type);
    private readonly ClassMembersModel _inherited = parent is null ? new ClassMembersModel() : pass.GetMembers(parent);

    public ClassMembersModel Bind()
    {
        if (plan.IsHolder && !plan.UsesVersion1Layout)
        {
            return new ClassMembersModel();
        }

        // A class that only gives its base class the name of an element inherits all members.
        if (parent?.Type == plan.Type && !parent.IsSubstitutionGroupBase)
        {
            return _inherited with { Properties = [.. CreateInterfaceProperties()] };
        }

        GroupParticle? added = FindAppendedContent();
        ClassMembersModel? extended = added is null ? null : _inherited;
        var names = new PropertyNameAllocator(
            plan.Name,
            SchemaScope.GetNearestName(plan.Type),
            pass.GetAllProperties(parent).Select(property => property.Name).Concat(GetInterfacePropertyNames()),
            _context
        );
        SimpleContentModel? text = plan.Type.HasSimpleContent() ? BindSimpleContent(names) : null;

        // Elements claim their names before any attribute does.
        var elements = new ElementBinder(pass, plan, names, _inherited, isExtending: extended is not null);
        elements.Bind(added ?? _content.Particle, inheritedLeaves: added is null ? CountInheritedLeaves() : 0);

        // An extension leaves the inherited attributes to the binding of its base, and binds only those that it adds.
        IReadOnlyList<AttributeModel> delegated = extended?.Attributes ?? [];
        var attributes = new AttributeBinder(
            pass,
            names,
            inherited: extended is null ? _inherited.Attributes.Concat(_inherited.ProhibitedAttributes) : [],
            owner: null
        );
        List<AttributeModel> ownAttributes = attributes.Bind(
            plan.Type,
            _content.Attributes.Where(attribute =>
                !delegated.Any(known => known.XmlName == _context.MetadataNames.GetName(attribute.Name))
            ),
            wildcard: delegated.Any(known => known.Role == AttributeRole.Wildcard) ? null : _content.AttributeWildcard,
            FindCountAttribute(text, elements)
        );
        elements.BindAttributesOfSimpleValues();
        PropertyModel[] textProperties = text is not null && _inherited.SimpleContent is null ? [text.Property] : [];
        return new ClassMembersModel
        {
            Properties = [.. CreateInterfaceProperties(), .. attributes.Properties, .. textProperties, .. elements.Properties],
            Attributes = [.. delegated, .. ownAttributes],
            Elements = [.. extended?.Elements ?? [], .. elements.Elements],
            SimpleContent = text,
            MixedContentList = elements.MixedContentList,
            AllowsMixedText = plan.Type.IsMixedContent(),
            ContentModel = FormatContentModel(elements, added),
            ProhibitedAttributes = extended?.ProhibitedAttributes ?? attributes.Prohibited,
            ProhibitedElements = extended?.ProhibitedElements ?? elements.CollectProhibitedElements(),
            ExtendedMembers = extended,
            Remarks = new DuplicateElementRemarks(added ?? _content.Particle, elements.GetElement).Build(
                pass,
                extended?.Elements ?? [],
                elements.Elements
            ),
            DelegatesChildrenToBase = extended is null && elements.MixedContentList is null && CanBaseHandleChildren(elements.Elements),
        };
    }

    private DeclaredAttribute? FindCountAttribute(SimpleContentModel? text, ElementBinder elements)
    {
        if (text is not null)
        {
            return CountAttributes.FindValueCount(plan.Type, text.Type, _context);
        }

        return elements.Elements is [{ Item: null, Info.Replaces: null }] ? CountAttributes.FindChildCount(plan.Type, _context) : null;
    }

    /// <summary>Formats the content model, or only the part that an extension adds. Returns null if the runtime needs none.</summary>
    private string? FormatContentModel(ElementBinder elements, GroupParticle? added)
    {
        if (IsFlatSequence(elements))
        {
            return null;
        }

        return added is null
            ? ContentModelFormatter.Format(_content.Particle, elements.GetKey)
            : ContentModelFormatter.FormatItems(added, elements.GetKey);
    }

    /// <summary>Whether the order and the counts of the declarations describe the content, so that no content model is needed.</summary>
    private bool IsFlatSequence(ElementBinder elements)
    {
        // Element-only content without children allows white space, and only a content model distinguishes it from empty content.
        bool allowsOnlyWhiteSpace =
            _content.Leaves.Count == 0 && plan.Type is XmlSchemaComplexType { ContentType: XmlSchemaContentType.ElementOnly };
        return _content.IsFlatSequence
            && !plan.Type.IsMixedContent()
            && !allowsOnlyWhiteSpace
            && elements.Elements.All(element => element.Info is { List: null, Replaces: null, Traits: < ElementTraits.Substitutable })
            && (!elements.IsExtending || _inherited.ContentModel is null);
    }

    /// <summary>
    /// Whether the binding of the base class can read and write these children: they are inherited children in the same order and
    /// with the same types, and no required child is left out.
    /// </summary>
    private bool CanBaseHandleChildren(List<ElementModel> elements)
    {
        int matched = 0;
        foreach (ElementModel element in _inherited.Elements)
        {
            if (matched < elements.Count && IsBoundIdentically(elements[matched], element))
            {
                matched++;
            }
            else if (element.Property.Presence == PropertyPresence.Required)
            {
                return false;
            }
        }

        return matched == elements.Count && matched > 0;

        static bool IsBoundIdentically(ElementModel ownElement, ElementModel inherited) =>
            ReferenceEquals(ownElement.ValueProperty, inherited.ValueProperty)
            && (ownElement.Info.Key, ownElement.Info.WriterKey, ownElement.Info.List, ownElement.Type.Expression)
                == (inherited.Info.Key, inherited.Info.WriterKey, inherited.Info.List, inherited.Type.Expression)
            && ownElement.Info.Attributes.SequenceEqual(inherited.Info.Attributes);
    }

    /// <summary>Lists the ElementName and IsNil properties that the class needs and does not inherit.</summary>
    private IEnumerable<PropertyModel> CreateInterfaceProperties()
    {
        if (plan.IsSubstitutionHead && !plan.Ancestors.Any(ancestor => ancestor.IsSubstitutionHead))
        {
            const string Documentation =
                "The member of the substitution group that this object is written as. "
                + "If it is null, the member that is closest to the object's class is used.";
            yield return new(nameof(ISubstitute.ElementName), BuiltInBindings.String, PropertyPresence.Optional, Documentation)
            {
                Interface = nameof(ISubstitute),
            };
        }

        if (plan.IsNillable && !plan.Ancestors.Any(ancestor => ancestor.IsNillable))
        {
            const string Documentation = "Whether the element is nil. Only its attributes are then read and written.";
            yield return new(nameof(INillable.IsNil), BuiltInBindings.Boolean, PropertyPresence.Defaulted, Documentation)
            {
                Interface = nameof(INillable),
            };
        }
    }

    /// <summary>
    /// Lists which of ElementName and IsNil occur anywhere in the class's hierarchy. No other property may have those names.
    /// </summary>
    private IEnumerable<string> GetInterfacePropertyNames() =>
        new[]
        {
            plan.Hierarchy.Any(other => other.IsSubstitutionHead) ? nameof(ISubstitute.ElementName) : null,
            plan.Hierarchy.Any(other => other.IsNillable) ? nameof(INillable.IsNil) : null,
        }.OfType<string>();

    private SimpleContentModel BindSimpleContent(PropertyNameAllocator names)
    {
        if (_inherited.SimpleContent?.Property is { } known)
        {
            bool keepsType = plan.Type == parent!.Type || IsDerivedOnlyByExtension();
            return new SimpleContentModel(
                known,
                keepsType ? _inherited.SimpleContent.Type : pass.SimpleTypes.BindRestriction(known.Type, plan.Type)
            );
        }

        BoundType type = pass.SimpleTypes.Bind(plan.Type);
        var property = new PropertyModel("Value", type, PropertyPresence.Required, "The element's text.")
        {
            FacetRemarks = FacetDocumentation.Describe(plan.Type, type),
        };
        return new SimpleContentModel(names.AssignName(property, xmlName: null, suffix: "Text"), type);
    }

    /// <summary>Whether every derivation step from the type of the base class to this type is an extension.</summary>
    private bool IsDerivedOnlyByExtension() =>
        plan.Type.GetBaseTypes().Contains(parent!.Type)
        && plan.Type.GetBaseTypes()
            .Prepend(plan.Type)
            .TakeWhile(type => type != parent.Type)
            .All(type => type.DerivedBy == XmlSchemaDerivationMethod.Extension);

    /// <summary>
    /// Returns how many leaves at the start of the content may use inherited properties. In a restriction, all of them may.
    /// </summary>
    private int CountInheritedLeaves()
    {
        if (parent is null)
        {
            return 0;
        }

        return IsDerivedOnlyByExtension() ? _context.Schema.GetContent(parent.Type).Leaves.Count : ElementBinder.AllLeaves;
    }

    /// <summary>
    /// Returns the particles that an extension appends to the content of its base, if its binding can leave the inherited members to
    /// the binding of the base. Returns null if the class must bind all its members itself.
    /// </summary>
    private GroupParticle? FindAppendedContent()
    {
        if (
            parent is null
            || !IsDerivedOnlyByExtension()
            || plan.Type.HasSimpleContent()
            || plan.Type.IsMixedContent()
            || _inherited.MixedContentList is not null
            || _inherited.Attributes.Any(attribute => attribute.Role == AttributeRole.Count)
        )
        {
            return null;
        }

        TypeContent baseContent = _context.Schema.GetContent(parent.Type);
        int itemCount = 0;
        int leafCount = 0;
        while (leafCount < baseContent.Leaves.Count && itemCount < _content.Particle.Items.Count)
        {
            leafCount += _content.Particle.Items[itemCount].Leaves.Count();
            itemCount++;
        }

        return
            leafCount == baseContent.Leaves.Count
            && (baseContent.AttributeWildcard is null || WildcardReader.AreSame(baseContent.AttributeWildcard, _content.AttributeWildcard))
            ? new GroupParticle(Compositor.Sequence, [.. _content.Particle.Items.Skip(itemCount)])
            : null;
    }
}
