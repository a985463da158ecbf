namespace AuxCalBinding.Generator.Model;

/// <summary>All that the emitters know of a schema. With <paramref name="ClassesFrom"/>, the classes and enums are those of that namespace.</summary>
internal sealed record BindingModel(
    string SchemaName,
    string Namespace,
    string? ClassesFrom,
    IReadOnlyList<ClassModel> Classes,
    IReadOnlyList<ItemListModel> ItemLists,
    IReadOnlyList<EnumModel> Enums,
    SchemaModel Schema
)
{
    public string ClassNamespace => ClassesFrom ?? Namespace;

    /// <summary>The modifier of the classes and enums that users see.</summary>
    public required string Access { get; init; }

    /// <summary>The names of the classes whose bindings others build on.</summary>
    public IReadOnlySet<string> Extended { get; } =
        Classes
            .Where(type => type is { IsAlias: false, Members: { Extends: not null } or { SharesChildren: true } })
            .Select(type => type.Base!.Name)
            .ToHashSet();

    /// <summary>The names of the generated types.</summary>
    public IReadOnlySet<string> OwnNames { get; } =
        new HashSet<string>([
            .. Classes.SelectMany(type => new[] { type.Name, type.BindingName }),
            .. ItemLists.Select(list => list.Name),
            .. Enums.Select(type => type.Name),
        ]);
}

internal sealed record EnumModel(string Name, string Documentation, IReadOnlyList<EnumMember> Members);

internal sealed record EnumMember(string Name, string Text, string Documentation);
