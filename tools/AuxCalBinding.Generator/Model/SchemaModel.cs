namespace AuxCalBinding.Generator.Model;

/// <summary>The generated SchemaTypes class: the simple types, and an expression for each entry of the runtime's tables.</summary>
internal sealed record SchemaModel(
    IReadOnlyList<SharedType> SharedTypes,
    bool IsPlain,
    string? DefaultNamespace,
    IReadOnlyList<string> Namespaces,
    IReadOnlyList<string> Types,
    IReadOnlyList<string> Elements,
    IReadOnlyList<string> Attributes,
    IReadOnlyList<string> Constraints
)
{
    public const string ClassName = "SchemaTypes";
}

/// <summary>A property of that class.</summary>
internal sealed record SharedType(string Name, string PropertyType, string Expression);
