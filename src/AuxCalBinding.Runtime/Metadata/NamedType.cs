namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: a type that an xsi:type can name.</summary>
/// <param name="name">Its name.</param>
/// <param name="baseName">The nearest type with a name that it derives from.</param>
/// <param name="type">Gives it if it is simple, or else the binding of its class. It is null if it has no class.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NamedType(string name, string? baseName, Func<XsdType>? type)
{
    /// <summary>Its class, if it has one.</summary>
    public Type? Class { get; init; }

    /// <summary>Whether it extends its base, rather than restricts it.</summary>
    public bool IsExtension { get; init; }

    /// <summary>Whether no element may have it.</summary>
    public bool IsAbstract { get; init; }

    /// <summary>For a type of text and attributes that can replace that of a plain value: gives what checks them.</summary>
    public Func<(XsdType Text, AttributeInfo[] Attributes)>? SimpleContent { get; init; }

    /// <summary>For a union, the names of its member types.</summary>
    public string[] Members { get; init; } = [];

    internal string Name { get; } = name;

    internal string? BaseName { get; } = baseName;

    internal (XsdType Text, AttributeInfo[] Attributes)? Content => field ??= SimpleContent?.Invoke();

    internal XsdType? Type => field ??= type?.Invoke();
}
