namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: a type that an xsi:type can name.</summary>
/// <param name="name">The type's name.</param>
/// <param name="baseName">The name of its nearest base type that is not anonymous.</param>
/// <param name="type">
/// Returns the simple type, or the binding of a complex type's class. It is null for a complex type without a class.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NamedType(string name, string? baseName, Func<XsdType>? type)
{
    /// <summary>The generated class of the type, if it has one.</summary>
    public Type? Class { get; init; }

    /// <summary>Whether the type extends its base type, rather than restricts it.</summary>
    public bool IsExtension { get; init; }

    /// <summary>Whether the type is abstract, so that no element may have it.</summary>
    public bool IsAbstract { get; init; }

    /// <summary>
    /// For a complex type with simple content that an xsi:type can put in place of a simple type: returns the type of the text and the
    /// declarations of the attributes, so that both can be validated.
    /// </summary>
    public Func<(XsdType Text, AttributeInfo[] Attributes)>? SimpleContent { get; init; }

    /// <summary>For a union, the names of its member types.</summary>
    public string[] Members { get; init; } = [];

    internal string Name { get; } = name;

    internal string? BaseName { get; } = baseName;

    /// <summary>The cached result of <see cref="SimpleContent"/>.</summary>
    internal (XsdType Text, AttributeInfo[] Attributes)? Content => field ??= SimpleContent?.Invoke();

    internal XsdType? Type => field ??= type?.Invoke();
}
