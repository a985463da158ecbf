using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Binds the content of one class, on top of what a base class has.</summary>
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
        elements.Bind(added ?? _content.Particle, added is null ? InheritedLeaves() : 0);
        var attributes = new AttributeBinder(
            pass,
            names,
            extended is null ? _inherited.Attributes.Concat(_inherited.DroppedAttributes) : [],
            owner: null
        );
        List<AttributeModel> own = attributes.Bind(
            plan.Type,
            _content.Attributes.Where(attribute =>
                extended?.Attributes.Any(known => known.XmlName == _context.Tables.Of(attribute.Name)) != true
            ),
            extended?.Attributes.Any(known => known.Role == AttributeRole.Others) == true ? null : _content.AttributeWildcard,
            text is not null ? Counts.OfValues(plan.Type, text.Type, _context)
                : elements.Elements is [{ Item: null, Row.Replaces: null }] ? Counts.OfChildren(plan.Type, _context)
                : null
        );
        elements.BindAttributesOfValues();
        return new MemberSet
        {
            Properties =
            [
                .. Markers(),
                .. attributes.Properties,
                .. text is null || _inherited.Text is not null ? [] : new[] { text.Property },
                .. elements.Properties,
            ],
            Attributes = [.. extended?.Attributes ?? [], .. own],
            Elements = [.. extended?.Elements ?? [], .. elements.Elements],
            Text = text,
            Mixed = elements.Mixed,
            HasCharacters = plan.Type.IsMixedContent(),
            Content =
                IsPlain(elements) ? null
                : extended is null ? Notation.Of(_content.Particle, elements.KeyOf)
                : Notation.Items(added!, elements.KeyOf),
            DroppedAttributes = extended?.DroppedAttributes ?? attributes.Dropped,
            DroppedElements = extended?.DroppedElements ?? elements.Drop(),
            Extends = extended,
            Remarks = new TwinRemarks(added ?? _content.Particle, elements.PlaceOf).Of(pass, extended?.Elements ?? [], elements.Elements),
            SharesChildren = extended is null && elements.Mixed is null && IsPartOfInherited(elements.Elements),
        };
    }

    // Without children, a model is what tells content that may have white space from content that must be empty.
    private bool IsPlain(ElementBinder elements) =>
        _content.IsPlainSequence
        && !plan.Type.IsMixedContent()
        && (_content.Leaves.Count > 0 || plan.Type is not XmlSchemaComplexType { ContentType: XmlSchemaContentType.ElementOnly })
        && elements.Elements.All(element => element.Row is { List: null, Replaces: null, Traits: < ElementTraits.Substitutable })
        && (!elements.IsExtending || _inherited.Content is null);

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

    private IEnumerable<PropertyModel> Markers()
    {
        if (plan.IsHead && !plan.Ancestors.Any(ancestor => ancestor.IsHead))
        {
            const string Documentation =
                "Which member of its substitution group it is. With null, it is the one that is nearest to its class.";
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
            return new TextModel(
                known,
                plan.Type == parent!.Type || IsOnlyExtended() ? _inherited.Text.Type : pass.Values.Narrow(known.Type, plan.Type)
            );
        }

        TypeUse type = pass.Values.Bind(plan.Type);
        return new TextModel(names.Name(new PropertyModel("Value", type, Presence.Required, "The element's text."), null, "Text"), type);
    }

    private bool IsOnlyExtended() =>
        plan.Type.Ancestors().Contains(parent!.Type)
        && plan.Type.Ancestors()
            .Prepend(plan.Type)
            .TakeWhile(type => type != parent.Type)
            .All(type => type.DerivedBy == XmlSchemaDerivationMethod.Extension);

    // How many of the leaves, from the first on, may belong to inherited properties. In a restriction all may.
    private int InheritedLeaves() =>
        parent is null ? 0
        : IsOnlyExtended() ? _context.Schema.ContentOf(parent.Type).Leaves.Count
        : ElementBinder.AllLeaves;

    // Gives what an extension appends to its base, if its binding can leave the rest to that of the base.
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
            leaves += _content.Particle.Items[items++].Leaves.Count();
        }

        return
            leaves == before.Leaves.Count
            && (before.AttributeWildcard is null || Wildcards.AreSame(before.AttributeWildcard, _content.AttributeWildcard))
            ? new GroupParticle(Compositor.Sequence, [.. _content.Particle.Items.Skip(items)])
            : null;
    }
}
