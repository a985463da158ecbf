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
internal sealed class MemberBinder(Pass pass, ClassPlan plan, ClassPlan? parent)
{
    private readonly BindingContext _context = pass.Context;
    private readonly TypeContent _content = pass.Context.Schema.ContentOf(plan.Type);
    private readonly MemberSet _inherited = parent is null ? new MemberSet() : pass.MembersOf(parent);

    public MemberSet Bind()
    {
        if (plan.IsHolder && !plan.IsReleased)
        {
            return new MemberSet();
        }

        // A class that only gives its base class the name of an element inherits all members.
        if (parent?.Type == plan.Type && !parent.IsGroup)
        {
            return _inherited with { Properties = [.. Markers()] };
        }

        GroupParticle? added = AddedContent();
        MemberSet? extended = added is null ? null : _inherited;
        var names = new MemberNames(
            plan.Name,
            Scope.NameOf(plan.Type),
            pass.AllPropertiesOf(parent).Select(property => property.Name).Concat(MarkerNames()),
            _context
        );
        TextModel? text = plan.Type.HasText() ? BindText(names) : null;

        // Elements claim their names before any attribute does.
        var elements = new ElementBinder(pass, plan, names, _inherited, isExtending: extended is not null);
        elements.Bind(added ?? _content.Particle, inheritedLeaves: added is null ? InheritedLeaves() : 0);

        // An extension leaves the inherited attributes to the binding of its base, and binds only those that it adds.
        IReadOnlyList<AttributeModel> delegated = extended?.Attributes ?? [];
        var attributes = new AttributeBinder(
            pass,
            names,
            inherited: extended is null ? _inherited.Attributes.Concat(_inherited.DroppedAttributes) : [],
            owner: null
        );
        List<AttributeModel> own = attributes.Bind(
            plan.Type,
            _content.Attributes.Where(attribute => !delegated.Any(known => known.XmlName == _context.Tables.Of(attribute.Name))),
            wildcard: delegated.Any(known => known.Role == AttributeRole.Others) ? null : _content.AttributeWildcard,
            FindCountAttribute(text, elements)
        );
        elements.BindAttributesOfValues();
        PropertyModel[] textProperties = text is not null && _inherited.Text is null ? [text.Property] : [];
        return new MemberSet
        {
            Properties = [.. Markers(), .. attributes.Properties, .. textProperties, .. elements.Properties],
            Attributes = [.. delegated, .. own],
            Elements = [.. extended?.Elements ?? [], .. elements.Elements],
            Text = text,
            Mixed = elements.Mixed,
            HasCharacters = plan.Type.IsMixedContent(),
            Content = FormatContentModel(elements, added),
            DroppedAttributes = extended?.DroppedAttributes ?? attributes.Dropped,
            DroppedElements = extended?.DroppedElements ?? elements.Drop(),
            Extends = extended,
            Remarks = new TwinRemarks(added ?? _content.Particle, elements.PlaceOf).Of(pass, extended?.Elements ?? [], elements.Elements),
            SharesChildren = extended is null && elements.Mixed is null && IsPartOfInherited(elements.Elements),
        };
    }

    private DeclaredAttribute? FindCountAttribute(TextModel? text, ElementBinder elements)
    {
        if (text is not null)
        {
            return Counts.OfValues(plan.Type, text.Type, _context);
        }

        return elements.Elements is [{ Item: null, Row.Replaces: null }] ? Counts.OfChildren(plan.Type, _context) : null;
    }

    /// <summary>Formats the content model, or only the part that an extension adds. Returns null if the runtime needs none.</summary>
    private string? FormatContentModel(ElementBinder elements, GroupParticle? added)
    {
        if (IsPlain(elements))
        {
            return null;
        }

        return added is null ? Notation.Of(_content.Particle, elements.KeyOf) : Notation.Items(added, elements.KeyOf);
    }

    /// <summary>Whether the order and the counts of the declarations describe the content, so that no content model is needed.</summary>
    private bool IsPlain(ElementBinder elements)
    {
        // Element-only content without children allows white space, and only a content model distinguishes it from empty content.
        bool allowsOnlyWhiteSpace =
            _content.Leaves.Count == 0 && plan.Type is XmlSchemaComplexType { ContentType: XmlSchemaContentType.ElementOnly };
        return _content.IsPlainSequence
            && !plan.Type.IsMixedContent()
            && !allowsOnlyWhiteSpace
            && elements.Elements.All(element => element.Row is { List: null, Replaces: null, Traits: < ElementTraits.Substitutable })
            && (!elements.IsExtending || _inherited.Content is null);
    }

    /// <summary>
    /// Whether the binding of the base class can read and write these children: they are inherited children in the same order and
    /// with the same types, and no required child is left out.
    /// </summary>
    private bool IsPartOfInherited(List<ElementModel> elements)
    {
        int matched = 0;
        foreach (ElementModel element in _inherited.Elements)
        {
            if (matched < elements.Count && IsHandledAlike(elements[matched], element))
            {
                matched++;
            }
            else if (element.Property.Presence == Presence.Required)
            {
                return false;
            }
        }

        return matched == elements.Count && matched > 0;

        static bool IsHandledAlike(ElementModel own, ElementModel inherited) =>
            ReferenceEquals(own.Holder, inherited.Holder)
            && (own.Row.Key, own.Row.Member, own.Row.List, own.Type.Expression)
                == (inherited.Row.Key, inherited.Row.Member, inherited.Row.List, inherited.Type.Expression)
            && own.Row.Attributes.SequenceEqual(inherited.Row.Attributes);
    }

    /// <summary>Lists the ElementName and IsNil properties that the class needs and does not inherit.</summary>
    private IEnumerable<PropertyModel> Markers()
    {
        if (plan.IsHead && !plan.Ancestors.Any(ancestor => ancestor.IsHead))
        {
            const string Documentation =
                "The member of the substitution group that this object is written as. "
                + "If it is null, the member that is closest to the object's class is used.";
            yield return new(nameof(ISubstitute.ElementName), StandardTypes.String, Presence.Optional, Documentation)
            {
                Interface = nameof(ISubstitute),
            };
        }

        if (plan.IsNillable && !plan.Ancestors.Any(ancestor => ancestor.IsNillable))
        {
            const string Documentation = "Whether the element is nil. Only its attributes are then read and written.";
            yield return new(nameof(INillable.IsNil), StandardTypes.Boolean, Presence.Defaulted, Documentation)
            {
                Interface = nameof(INillable),
            };
        }
    }

    /// <summary>
    /// Lists which of ElementName and IsNil occur anywhere in the class's hierarchy. No other property may have those names.
    /// </summary>
    private IEnumerable<string> MarkerNames() =>
        new[]
        {
            plan.Line.Any(other => other.IsHead) ? nameof(ISubstitute.ElementName) : null,
            plan.Line.Any(other => other.IsNillable) ? nameof(INillable.IsNil) : null,
        }.OfType<string>();

    private TextModel BindText(MemberNames names)
    {
        if (_inherited.Text?.Property is { } known)
        {
            bool keepsType = plan.Type == parent!.Type || IsOnlyExtended();
            return new TextModel(known, keepsType ? _inherited.Text.Type : pass.Values.Narrow(known.Type, plan.Type));
        }

        TypeUse type = pass.Values.Bind(plan.Type);
        var property = new PropertyModel("Value", type, Presence.Required, "The element's text.");
        return new TextModel(names.Name(property, xmlName: null, suffix: "Text"), type);
    }

    /// <summary>Whether every derivation step from the type of the base class to this type is an extension.</summary>
    private bool IsOnlyExtended() =>
        plan.Type.Ancestors().Contains(parent!.Type)
        && plan.Type.Ancestors()
            .Prepend(plan.Type)
            .TakeWhile(type => type != parent.Type)
            .All(type => type.DerivedBy == XmlSchemaDerivationMethod.Extension);

    /// <summary>
    /// Returns how many leaves at the start of the content may use inherited properties. In a restriction, all of them may.
    /// </summary>
    private int InheritedLeaves()
    {
        if (parent is null)
        {
            return 0;
        }

        return IsOnlyExtended() ? _context.Schema.ContentOf(parent.Type).Leaves.Count : ElementBinder.AllLeaves;
    }

    /// <summary>
    /// Returns the particles that an extension appends to the content of its base, if its binding can leave the inherited members to
    /// the binding of the base. Returns null if the class must bind all its members itself.
    /// </summary>
    private GroupParticle? AddedContent()
    {
        if (
            parent is null
            || !IsOnlyExtended()
            || plan.Type.HasText()
            || plan.Type.IsMixedContent()
            || _inherited.Mixed is not null
            || _inherited.Attributes.Any(attribute => attribute.Role == AttributeRole.Count)
        )
        {
            return null;
        }

        TypeContent before = _context.Schema.ContentOf(parent.Type);
        int items = 0;
        int leaves = 0;
        while (leaves < before.Leaves.Count && items < _content.Particle.Items.Count)
        {
            leaves += _content.Particle.Items[items].Leaves.Count();
            items++;
        }

        return
            leaves == before.Leaves.Count
            && (before.AttributeWildcard is null || Wildcards.AreSame(before.AttributeWildcard, _content.AttributeWildcard))
            ? new GroupParticle(Compositor.Sequence, [.. _content.Particle.Items.Skip(items)])
            : null;
    }
}
