using System.Xml.Schema;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Binds attributes to new or inherited properties. They are the attributes of a class, or those of one child element that is bound
/// to a simple value.
/// </summary>
/// <param name="pass">The current pass.</param>
/// <param name="names">Names the properties of the class.</param>
/// <param name="inherited">The attributes that already have a property.</param>
/// <param name="owner">The property of the simple value that the attributes belong to, or null if they belong to the class.</param>
internal sealed class AttributeBinder(Pass pass, MemberNames names, IEnumerable<AttributeModel> inherited, PropertyModel? owner)
{
    private readonly List<AttributeModel> _inherited = [.. inherited.Where(attribute => attribute.Property is not null)];

    /// <summary>The properties that this binder has added.</summary>
    public List<PropertyModel> Properties { get; } = [];

    /// <summary>The inherited attributes that the type no longer has, because a restriction prohibits them.</summary>
    public IReadOnlyList<AttributeModel> Dropped => _inherited.ConvertAll(attribute => attribute with { IsDropped = true });

    /// <summary>Binds a count attribute, which has no property.</summary>
    public static AttributeModel Count(DeclaredAttribute count, Pass pass) =>
        new(count.Name.Name, AttributeRole.Count, count.IsRequired, Constant: null, pass.Values.Bind(count.Type), Property: null);

    /// <summary>Binds an attribute that is only validated, and has no property.</summary>
    public static AttributeModel Checked(DeclaredAttribute attribute, Pass pass) =>
        new(
            pass.Context.Tables.Of(attribute.Name),
            AttributeRole.Value,
            attribute.IsRequired,
            Constant: null,
            pass.Values.Fix(pass.Values.Judge(attribute.Type), attribute.Fixed, attribute.Name.Name),
            Property: null
        );

    /// <summary>Binds an xs:anyAttribute.</summary>
    public static AttributeModel Others(Wildcard wildcard, PropertyModel? property)
    {
        var type = new TypeUse(ClrName: "", Declarations.Of(wildcard));
        return new AttributeModel(RowBinder.WildcardKey, AttributeRole.Others, IsRequired: false, Constant: null, type, property);
    }

    /// <summary>
    /// Binds the attributes and the attribute wildcard of a type. <paramref name="count"/> is the one among them that is a count, if
    /// any.
    /// </summary>
    public List<AttributeModel> Bind(
        XmlSchemaType type,
        IEnumerable<DeclaredAttribute> attributes,
        Wildcard? wildcard,
        DeclaredAttribute? count
    )
    {
        List<AttributeModel> bound =
        [
            .. attributes.Select(attribute => Inherit(attribute) ?? (attribute == count ? Count(attribute, pass) : Add(attribute, type))),
        ];
        if (wildcard is not null)
        {
            PropertyModel property = Take(RowBinder.WildcardKey)?.Property ?? AddOthers();
            bound.Add(Others(wildcard, property));
        }

        return bound;
    }

    /// <summary>Removes an attribute from those that are inherited, and returns it. Returns null if there is no suitable one.</summary>
    private AttributeModel? Take(string name, bool needsNull = false)
    {
        AttributeModel? found = _inherited.Find(attribute =>
            attribute.XmlName == name && !(needsNull && attribute.Property!.Presence == Presence.Defaulted)
        );
        _inherited.Remove(found!);
        return found;
    }

    /// <summary>Binds an attribute to an inherited property, or returns null if it needs a new one.</summary>
    private AttributeModel? Inherit(DeclaredAttribute attribute)
    {
        // An optional attribute without a default needs a nullable property, so it cannot use one that starts with a default.
        bool needsNull = !attribute.IsRequired && (attribute.Fixed ?? attribute.Default) is null;
        if (Take(pass.Context.Tables.Of(attribute.Name), needsNull) is not { Property: { } property } earlier)
        {
            return null;
        }

        if (earlier.Role == AttributeRole.Fixed)
        {
            return earlier with { IsRequired = attribute.IsRequired, IsDropped = false };
        }

        TypeUse type = pass.TypeOf[property] == attribute.Type ? property.Type : pass.Values.Narrow(property.Type, attribute.Type);
        return earlier with
        {
            IsDropped = false,
            IsRequired = attribute.IsRequired,
            Constant = attribute.Fixed ?? attribute.Default,
            Type = pass.Values.Fix(type, attribute.Fixed, attribute.Name.Name),
        };
    }

    /// <summary>
    /// Whether the attribute always has a value in all derived types too. A restriction can remove a default, and the property must
    /// then be nullable so that it can show that the attribute is absent.
    /// </summary>
    private bool KeepsDefault(DeclaredAttribute attribute, XmlSchemaType type) =>
        pass.Context.IsReleased
        || pass.Context.Schema.DerivativesOf(type)
            .All(derived =>
                pass.Context.Schema.ContentOf(derived)
                    .Attributes.Any(same => same.Name == attribute.Name && (same.IsRequired || (same.Default ?? same.Fixed) is not null))
                && KeepsDefault(attribute, derived)
            );

    private Presence ChoosePresence(DeclaredAttribute attribute, XmlSchemaType declaringType)
    {
        if ((attribute.Fixed ?? attribute.Default) is not null)
        {
            return KeepsDefault(attribute, declaringType) ? Presence.Defaulted : Presence.Optional;
        }

        // A required attribute of an optional element is absent whenever the element is.
        return attribute.IsRequired && owner?.Presence != Presence.Optional ? Presence.Required : Presence.Optional;
    }

    private AttributeModel Add(DeclaredAttribute attribute, XmlSchemaType declaring)
    {
        string name = attribute.Name.Name;
        TypeUse type = pass.Values.Bind(attribute.Type);
        string? constant = attribute.Fixed ?? attribute.Default;

        // The text of a fixed qualified name depends on the document's prefixes, so it is written like any other value.
        bool isConstant = attribute.Fixed is not null && !attribute.Type.HoldsNames() && !attribute.Type.MayHoldNames();
        Presence presence = isConstant ? Presence.Constant : ChoosePresence(attribute, declaring);
        string role = owner is null ? $"The {name} attribute." : $"The {name} attribute of {owner.Name}.";
        string documentation = owner is null ? attribute.Documentation ?? role : $"{role} {attribute.Documentation}".TrimEnd();
        PropertyModel property = names.Name(
            new PropertyModel(owner?.Name + Identifiers.Pascal(name), type, presence, documentation)
            {
                Default = constant,
                InitialValue = constant is null || presence == Presence.Optional ? null : pass.Values.Constant(type, constant, attribute),
            },
            xmlName: owner is null ? name : null,
            suffix: "Attribute"
        );
        pass.TypeOf[property] = attribute.Type;
        Properties.Add(property);
        return new AttributeModel(
            pass.Context.Tables.Of(attribute.Name),
            isConstant ? AttributeRole.Fixed : AttributeRole.Value,
            attribute.IsRequired,
            constant,
            isConstant ? type : pass.Values.Fix(type, attribute.Fixed, name),
            property
        );
    }

    private PropertyModel AddOthers()
    {
        var attribute = new TypeUse(Known.Linq + "XAttribute", "", TypeKind.Xml);
        var property = new PropertyModel("OtherAttributes", attribute, Presence.Defaulted, "The attributes that match the type's xs:anyAttribute.")
        {
            IsRepeated = true,
            InitialValue = "[]",
        };
        Properties.Add(names.Name(property, xmlName: null, suffix: ""));
        return Properties[^1];
    }
}
