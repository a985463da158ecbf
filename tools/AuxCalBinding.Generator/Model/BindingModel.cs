namespace AuxCalBinding.Generator;

/// <summary>All that the emitters know of a schema. With <paramref name="ClassesFrom"/>, the classes and enums are those of that namespace.</summary>
internal sealed record BindingModel(
    string SchemaName,
    string Namespace,
    string? ClassesFrom,
    IReadOnlyList<ClassModel> Classes,
    IReadOnlyList<EnumModel> Enums,
    IReadOnlyList<SharedType> SharedTypes
);

/// <summary>A generated class. It has child elements or text, never both.</summary>
internal sealed record ClassModel(
    string Name,
    string Documentation,
    string? RootElement,
    IReadOnlyList<AttributeModel> Attributes,
    IReadOnlyList<ElementModel> Elements,
    PropertyModel? Text
)
{
    public string BindingName => Name + "Binding";

    public IEnumerable<PropertyModel> Properties =>
        Attributes
            .Select(attribute => attribute.Property)
            .Append(Text)
            .Concat(Elements.SelectMany(element => element.Attributes.Select(attribute => attribute.Property).Prepend(element.Property)))
            .OfType<PropertyModel>();
}

internal sealed record EnumModel(string Name, string Documentation, IReadOnlyList<EnumMember> Members);

internal sealed record EnumMember(string Name, string Text, string Documentation);

/// <summary>A field of the generated SchemaTypes class. Each comes after those that it uses.</summary>
internal sealed record SharedType(string Name, string FieldType, string Expression);

/// <summary>How often an element occurs, and its text when empty. <see cref="int.MaxValue"/> is unbounded.</summary>
internal sealed record Occurrence(string XmlName, int Min, int Max, string? Default)
{
    public bool Repeats => Max > 1;
}

/// <summary>A child element. If it is bound to a plain value, its attributes become properties beside it.</summary>
internal sealed record ElementModel(Occurrence Occurrence, PropertyModel Property, IReadOnlyList<AttributeModel> Attributes);

internal enum AttributeRole
{
    Value,
    Fixed,
    Count,
}

/// <summary>An attribute. <paramref name="Constant"/> is its fixed or default text. A count has no property.</summary>
internal sealed record AttributeModel(
    string XmlName,
    AttributeRole Role,
    bool IsRequired,
    string? Constant,
    TypeUse Type,
    PropertyModel? Property
);

internal enum Presence
{
    Required,
    Optional,

    /// <summary>Starts with its initial value.</summary>
    Defaulted,

    /// <summary>Always has its initial value.</summary>
    Constant,
}

internal sealed record PropertyModel(string Name, TypeUse Type, Presence Presence, string Documentation)
{
    /// <summary>Whether it is a list of <see cref="Type"/>.</summary>
    public bool IsRepeated { get; init; }

    public bool IsHandWritten { get; init; }

    public string? InitialValue { get; init; }
}

internal enum TypeKind
{
    /// <summary>Immutable, so a copy can share it.</summary>
    Scalar,
    Array,
    Class,
    List,
}

/// <summary>A C# type, and the expression for the runtime object that reads and writes it.</summary>
internal sealed record TypeUse(string ClrName, string Expression, TypeKind Kind = TypeKind.Scalar)
{
    /// <summary>The items of a <see cref="TypeKind.List"/>.</summary>
    public TypeUse? Item { get; init; }

    public EnumModel? Enum { get; init; }
}
