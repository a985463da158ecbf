namespace AuxCalBinding.Generator.Model;

/// <summary>Everything that the emitters need to write the C# of one binding. It holds no System.Xml.Schema objects.</summary>
/// <param name="SchemaName">The file names of the XSDs, for the header of each generated file.</param>
/// <param name="Namespace">The C# namespace of the generated code.</param>
/// <param name="ClassesFrom">
/// The namespace of another binding whose classes and enums are used instead of generating new ones, or null.
/// </param>
/// <param name="Classes">The classes for complex types and root elements.</param>
/// <param name="ItemLists">The item classes for repeated groups and mixed content.</param>
/// <param name="Enums">The enums for enumerations of strings.</param>
/// <param name="Schema">The content of the SchemaTypes class.</param>
internal sealed record BindingModel(
    string SchemaName,
    string Namespace,
    string? ClassesFrom,
    IReadOnlyList<ClassModel> Classes,
    IReadOnlyList<ItemBaseClassModel> ItemLists,
    IReadOnlyList<EnumModel> Enums,
    SchemaTypesModel Schema
)
{
    public string ClassNamespace => ClassesFrom ?? Namespace;

    /// <summary>The access modifier of the generated classes and enums.</summary>
    public required string AccessModifier { get; init; }

    /// <summary>The names of the classes whose binding is called by the binding of a derived class.</summary>
    public IReadOnlySet<string> ClassesWithReusedBinding { get; } =
        Classes
            .Where(type => type is { IsAlias: false, Members: { ExtendedMembers: not null } or { DelegatesChildrenToBase: true } })
            .Select(type => type.Base!.Name)
            .ToHashSet();

    /// <summary>The names of the generated types.</summary>
    public IReadOnlySet<string> GeneratedTypeNames { get; } =
        new HashSet<string>([
            .. Classes.SelectMany(type => new[] { type.Name, type.BindingName }),
            .. ItemLists.Select(list => list.Name),
            .. Enums.Select(type => type.Name),
        ]);
}
