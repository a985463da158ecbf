namespace AuxCalBinding.Generator.Model;

/// <summary>Whether a generated property must be set, may be null, or has a value from the start.</summary>
internal enum PropertyPresence
{
    /// <summary>The property has the <c>required</c> modifier.</summary>
    Required,

    /// <summary>The property is nullable, and null means that the element or attribute is absent.</summary>
    Optional,

    /// <summary>The property need not be set, because it starts with its initial value or with the default of its type.</summary>
    Defaulted,

    /// <summary>The property is read-only, and always has its initial value.</summary>
    Constant,
}

/// <summary>A property of a generated class.</summary>
internal sealed record PropertyModel(string Name, BoundType Type, PropertyPresence Presence, string Documentation)
{
    /// <summary>Whether the property is a list of <see cref="Type"/>.</summary>
    public bool IsRepeated { get; init; }

    /// <summary>The sentences that state the facets of the property's values, if they have any.</summary>
    public string? FacetRemarks { get; init; }

    /// <summary>Whether a null stands for a nil element.</summary>
    public bool NullMeansNil { get; init; }

    /// <summary>Whether the user declares the property in their own part of the class, so that it is not generated.</summary>
    public bool IsHandWritten { get; init; }

    /// <summary>The C# expression that initialises the property, if any.</summary>
    public string? InitialValue { get; init; }

    /// <summary>For an attribute, its default or fixed value as the schema writes it.</summary>
    public string? DefaultText { get; init; }

    /// <summary>The name of the runtime interface that the property implements, if any.</summary>
    public string? Interface { get; init; }

    /// <summary>The C# expression, such as <c>Content.Name</c>, that the property gets and sets instead of storing a value.</summary>
    public string? ForwardsTo { get; init; }

    /// <summary>The C# type in the property's declaration.</summary>
    public string DeclaredType
    {
        get
        {
            bool isNullable = NullMeansNil || (!IsRepeated && Presence == PropertyPresence.Optional);
            string valueType = isNullable ? Type.ClrName + "?" : Type.ClrName;
            return IsRepeated ? $"List<{valueType}>" : valueType;
        }
    }
}
