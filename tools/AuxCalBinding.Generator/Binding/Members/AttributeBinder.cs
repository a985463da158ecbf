using System.Xml.Schema;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Binds the attributes of a class, or those of a plain value in it, to new or inherited properties.</summary>
/// <param name="pass">The pass.</param>
/// <param name="names">The names of the class.</param>
/// <param name="inherited">The attributes that have properties already.</param>
/// <param name="owner">The plain value, if the attributes are its.</param>
internal sealed class AttributeBinder(Pass pass, MemberNames names, IEnumerable<AttributeModel> inherited, PropertyModel? owner)
{
    private readonly List<AttributeModel> _inherited = [.. inherited.Where(attribute => attribute.Property is not null)];

    /// <summary>The new properties.</summary>
    public List<PropertyModel> Properties { get; } = [];

    /// <summary>The inherited attributes that nothing was bound to.</summary>
    public IReadOnlyList<AttributeModel> Dropped => _inherited.ConvertAll(attribute => attribute with { IsDropped = true });

    public static AttributeModel Count(DeclaredAttribute count, Pass pass) =>
        new(count.Name.Name, AttributeRole.Count, count.IsRequired, null, pass.Values.Bind(count.Type), null);

    /// <summary>An attribute that no property holds.</summary>
    public static AttributeModel Checked(DeclaredAttribute attribute, Pass pass) =>
        new(
            pass.Context.Tables.Of(attribute.Name),
            AttributeRole.Value,
            attribute.IsRequired,
            null,
            pass.Values.Fix(pass.Values.Judge(attribute.Type), attribute.Fixed, attribute.Name.Name),
            null
        );

    public static AttributeModel Others(Wildcard wildcard, PropertyModel? property) =>
        new(RowBinder.WildcardKey, AttributeRole.Others, false, null, new TypeUse("", Declarations.Of(wildcard)), property);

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
        bound.AddRange(wildcard is null ? [] : [Others(wildcard, Take(RowBinder.WildcardKey)?.Property ?? AddOthers())]);
        return bound;
    }

    private AttributeModel? Take(string name, bool needsNull = false)
    {
        AttributeModel? found = _inherited.Find(attribute =>
            attribute.XmlName == name && !(needsNull && attribute.Property!.Presence == Presence.Defaulted)
        );
        _inherited.Remove(found!);
        return found;
    }

    private AttributeModel? Inherit(DeclaredAttribute attribute)
    {
        // A property that starts with a default could not show that an attribute without one is absent.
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

    // A restriction can take a default away, and its class must then be able to show that the attribute is absent.
    private bool KeepsDefault(DeclaredAttribute attribute, XmlSchemaType type) =>
        pass.Context.IsReleased
        || pass.Context.Schema.DerivativesOf(type)
            .All(derived =>
                pass.Context.Schema.ContentOf(derived)
                    .Attributes.Any(same => same.Name == attribute.Name && (same.IsRequired || (same.Default ?? same.Fixed) is not null))
                && KeepsDefault(attribute, derived)
            );

    private AttributeModel Add(DeclaredAttribute attribute, XmlSchemaType declaring)
    {
        string name = attribute.Name.Name;
        TypeUse type = pass.Values.Bind(attribute.Type);
        string? constant = attribute.Fixed ?? attribute.Default;

        // A fixed qualified name has no fixed text, so it is written like any other value.
        bool isConstant = attribute.Fixed is not null && !attribute.Type.HoldsNames() && !attribute.Type.MayHoldNames();
        Presence presence =
            isConstant ? Presence.Constant
            : constant is not null ? (KeepsDefault(attribute, declaring) ? Presence.Defaulted : Presence.Optional)
            : attribute.IsRequired && owner?.Presence != Presence.Optional ? Presence.Required
            : Presence.Optional;
        string role = owner is null ? $"The {name} attribute." : $"The {name} attribute of {owner.Name}.";
        string documentation = owner is null ? attribute.Documentation ?? role : $"{role} {attribute.Documentation}".TrimEnd();
        PropertyModel property = names.Name(
            new PropertyModel(owner?.Name + Identifiers.Pascal(name), type, presence, documentation)
            {
                Default = constant,
                InitialValue = constant is null || presence == Presence.Optional ? null : pass.Values.Constant(type, constant, attribute),
            },
            owner is null ? name : null,
            "Attribute"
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
        var property = new PropertyModel("OtherAttributes", attribute, Presence.Defaulted, "The attributes that only the wildcard allows.")
        {
            IsRepeated = true,
            InitialValue = "[]",
        };
        Properties.Add(names.Name(property, null, ""));
        return Properties[^1];
    }
}
