namespace AuxCalBinding.Generator.Model;

/// <summary>How an attribute is represented in a generated class.</summary>
internal enum AttributeRole
{
    /// <summary>An ordinary attribute.</summary>
    Value,

    /// <summary>An attribute with a fixed value, whose property is read-only.</summary>
    Fixed,

    /// <summary>The number of an element's values or children. It is validated and computed, and has no property.</summary>
    Count,

    /// <summary>An xs:anyAttribute, whose property lists the attributes that it matched.</summary>
    Wildcard,
}

/// <summary>An attribute of a class, or of a child element that is bound to a simple value.</summary>
/// <param name="XmlName">The prefixed name by which the runtime's metadata knows the attribute.</param>
/// <param name="Role">How the attribute is represented.</param>
/// <param name="IsRequired">Whether the attribute has use="required".</param>
/// <param name="FixedOrDefaultValue">The text of its fixed or default value, if it has one.</param>
/// <param name="Type">The type that reads and writes it.</param>
/// <param name="Property">Its property, or null if the attribute is only validated.</param>
internal sealed record AttributeModel(
    string XmlName,
    AttributeRole Role,
    bool IsRequired,
    string? FixedOrDefaultValue,
    BoundType Type,
    PropertyModel? Property
)
{
    /// <summary>Whether a restriction prohibits this inherited attribute.</summary>
    public bool IsProhibited { get; init; }

    /// <summary>Whether the generated binding reads the attribute into its property and writes it from there.</summary>
    public bool IsReadAndWritten => Role is AttributeRole.Value or AttributeRole.Wildcard;
}
