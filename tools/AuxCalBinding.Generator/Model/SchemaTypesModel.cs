namespace AuxCalBinding.Generator.Model;

/// <summary>
/// The content of the generated SchemaTypes class, which derives from the runtime's <c>SchemaInfo</c>. The lists of strings hold C#
/// expressions, one for each entry of the table with the same name there.
/// </summary>
/// <param name="SharedTypes">The simple types and counted lists that are built once and then reused.</param>
/// <param name="IsPlain">
/// Whether the schema has no namespace and only flat sequences, so that the runtime can skip its other checks.
/// </param>
/// <param name="DefaultNamespace">The namespace that a new document may declare as its default, if any.</param>
/// <param name="Namespaces">The prefix and URI of each namespace.</param>
/// <param name="Types">The named types.</param>
/// <param name="Elements">The global elements.</param>
/// <param name="Attributes">The global attributes.</param>
/// <param name="Constraints">The identity constraints.</param>
internal sealed record SchemaTypesModel(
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

/// <summary>A static property of SchemaTypes, which evaluates <paramref name="Expression"/> on first use and keeps the result.</summary>
internal sealed record SharedType(string Name, string PropertyType, string Expression);
