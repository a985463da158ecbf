using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Values;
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
internal sealed class AttributeBinder(
    BindingPass pass,
    PropertyNameAllocator names,
    IEnumerable<AttributeModel> inherited,
    PropertyModel? owner
)
{
    private readonly List<AttributeModel> _inherited = [.. inherited.Where(attribute => attribute.Property is not null)];

    /// <summary>The properties that this binder has added.</summary>
    public List<PropertyModel> Properties { get; } = [];

    /// <summary>The inherited attributes that the type no longer has, because a restriction prohibits them.</summary>
    public IReadOnlyList<AttributeModel> Prohibited => _inherited.ConvertAll(attribute => attribute with { IsProhibited = true });

    /// <summary>Binds a count attribute, which has no property.</summary>
    public static AttributeModel BindCount(DeclaredAttribute count, BindingPass pass) =>
        new(
            count.Name.Name,
            AttributeRole.Count,
            count.IsRequired,
            FixedOrDefaultValue: null,
            pass.SimpleTypes.Bind(count.Type),
            Property: null
        );

    /// <summary>Binds an attribute that is only validated, and has no property.</summary>
    public static AttributeModel BindForValidation(DeclaredAttribute attribute, BindingPass pass) =>
        new(
            pass.Context.MetadataNames.GetName(attribute.Name),
            AttributeRole.Value,
            attribute.IsRequired,
            FixedOrDefaultValue: null,
            pass.SimpleTypes.WithFixedValue(pass.SimpleTypes.BindForValidation(attribute.Type), attribute.FixedValue, attribute.Name.Name),
            Property: null
        );

    /// <summary>Binds an xs:anyAttribute.</summary>
    public static AttributeModel BindWildcard(Wildcard wildcard, PropertyModel? property)
    {
        var type = new BoundType(ClrName: "", MetadataExpressions.Format(wildcard));
        return new AttributeModel(
            ElementInfoBuilder.WildcardKey,
            AttributeRole.Wildcard,
            IsRequired: false,
            FixedOrDefaultValue: null,
            type,
            property
        );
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
            .. attributes.Select(attribute =>
                BindToInheritedProperty(attribute) ?? (attribute == count ? BindCount(attribute, pass) : BindToNewProperty(attribute, type))
            ),
        ];
        if (wildcard is not null)
        {
            PropertyModel property = TakeInherited(ElementInfoBuilder.WildcardKey)?.Property ?? AddWildcardProperty();
            bound.Add(BindWildcard(wildcard, property));
        }

        return bound;
    }

    /// <summary>Removes an attribute from those that are inherited, and returns it. Returns null if there is no suitable one.</summary>
    private AttributeModel? TakeInherited(string name, bool mustBeNullable = false)
    {
        AttributeModel? found = _inherited.Find(attribute =>
            attribute.XmlName == name && !(mustBeNullable && attribute.Property!.Presence == PropertyPresence.Defaulted)
        );
        _inherited.Remove(found!);
        return found;
    }

    /// <summary>Binds an attribute to an inherited property, or returns null if it needs a new one.</summary>
    private AttributeModel? BindToInheritedProperty(DeclaredAttribute attribute)
    {
        // An optional attribute without a default needs a nullable property, so it cannot use one that starts with a default.
        bool mustBeNullable = !attribute.IsRequired && (attribute.FixedValue ?? attribute.DefaultValue) is null;
        if (
            TakeInherited(pass.Context.MetadataNames.GetName(attribute.Name), mustBeNullable)
            is not { Property: { } property } baseAttribute
        )
        {
            return null;
        }

        if (baseAttribute.Role == AttributeRole.Fixed)
        {
            return baseAttribute with { IsRequired = attribute.IsRequired, IsProhibited = false };
        }

        BoundType type =
            pass.XsdTypeByProperty[property] == attribute.Type
                ? property.Type
                : pass.SimpleTypes.BindRestriction(property.Type, attribute.Type);
        return baseAttribute with
        {
            IsProhibited = false,
            IsRequired = attribute.IsRequired,
            FixedOrDefaultValue = attribute.FixedValue ?? attribute.DefaultValue,
            Type = pass.SimpleTypes.WithFixedValue(type, attribute.FixedValue, attribute.Name.Name),
        };
    }

    /// <summary>
    /// Whether the attribute always has a value in all derived types too. A restriction can remove a default, and the property must
    /// then be nullable so that it can show that the attribute is absent.
    /// </summary>
    private bool KeepsDefaultInDerivedTypes(DeclaredAttribute attribute, XmlSchemaType type) =>
        pass.Context.UsesVersion1Layout
        || pass.Context.Schema.GetDerivedTypes(type)
            .All(derived =>
                pass.Context.Schema.GetContent(derived)
                    .Attributes.Any(same =>
                        same.Name == attribute.Name && (same.IsRequired || (same.DefaultValue ?? same.FixedValue) is not null)
                    ) && KeepsDefaultInDerivedTypes(attribute, derived)
            );

    private PropertyPresence ChoosePresence(DeclaredAttribute attribute, XmlSchemaType declaringType)
    {
        if ((attribute.FixedValue ?? attribute.DefaultValue) is not null)
        {
            return KeepsDefaultInDerivedTypes(attribute, declaringType) ? PropertyPresence.Defaulted : PropertyPresence.Optional;
        }

        // A required attribute of an optional element is absent whenever the element is.
        return attribute.IsRequired && owner?.Presence != PropertyPresence.Optional ? PropertyPresence.Required : PropertyPresence.Optional;
    }

    private AttributeModel BindToNewProperty(DeclaredAttribute attribute, XmlSchemaType declaringType)
    {
        string name = attribute.Name.Name;
        BoundType type = pass.SimpleTypes.Bind(attribute.Type);
        string? constant = attribute.FixedValue ?? attribute.DefaultValue;

        // The text of a fixed qualified name depends on the document's prefixes, so it is written like any other value.
        bool isConstant = attribute.FixedValue is not null && !attribute.Type.IsQNameOrQNameList() && !attribute.Type.IsUnionWithQName();
        PropertyPresence presence = isConstant ? PropertyPresence.Constant : ChoosePresence(attribute, declaringType);
        string role = owner is null ? $"The {name} attribute." : $"The {name} attribute of {owner.Name}.";
        string documentation = owner is null ? attribute.Documentation ?? role : $"{role} {attribute.Documentation}".TrimEnd();
        PropertyModel property = names.AssignName(
            new PropertyModel(owner?.Name + CSharpNames.ToPascalCase(name), type, presence, documentation)
            {
                FacetRemarks = FacetDocumentation.Describe(attribute.Type, type),
                DefaultText = constant,
                InitialValue =
                    constant is null || presence == PropertyPresence.Optional
                        ? null
                        : pass.SimpleTypes.FormatConstant(type, constant, attribute),
            },
            xmlName: owner is null ? name : null,
            suffix: "Attribute"
        );
        pass.XsdTypeByProperty[property] = attribute.Type;
        Properties.Add(property);
        return new AttributeModel(
            pass.Context.MetadataNames.GetName(attribute.Name),
            isConstant ? AttributeRole.Fixed : AttributeRole.Value,
            attribute.IsRequired,
            constant,
            isConstant ? type : pass.SimpleTypes.WithFixedValue(type, attribute.FixedValue, name),
            property
        );
    }

    private PropertyModel AddWildcardProperty()
    {
        var attribute = new BoundType(KnownNamespaces.XmlLinq + "XAttribute", "", BoundTypeKind.Xml);
        var property = new PropertyModel(
            "OtherAttributes",
            attribute,
            PropertyPresence.Defaulted,
            "The attributes that match the type's xs:anyAttribute."
        )
        {
            IsRepeated = true,
            InitialValue = "[]",
        };
        Properties.Add(names.AssignName(property, xmlName: null, suffix: ""));
        return Properties[^1];
    }
}
