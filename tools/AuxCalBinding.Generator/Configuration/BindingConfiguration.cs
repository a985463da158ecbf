using System.Xml;
using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>What a user says of an XSD type. <paramref name="Origin"/> is where, as a diagnostic without a message.</summary>
internal sealed record TypeSetting(string? Rename, string? Adapter, string? ValueType, Diagnostic Origin)
{
    /// <inheritdoc cref="BindingConfiguration.IsExact"/>
    public bool? IsExact { get; init; }

    /// <inheritdoc cref="BindingConfiguration.HasCounts"/>
    public bool? HasCounts { get; init; }
}

/// <summary>What a user says of an element or an attribute of an XSD type.</summary>
internal sealed record MemberSetting(string? Rename, bool IsHandWritten, Diagnostic Origin);

/// <summary>The settings of one binding. <paramref name="Copies"/> gives the local files that stand for locations or namespaces.</summary>
internal sealed record BindingConfiguration(
    string? ClassesFrom,
    IReadOnlyDictionary<string, TypeSetting> Types,
    IReadOnlyDictionary<(string Type, string Name), MemberSetting> Members,
    IReadOnlyDictionary<string, string> Copies
)
{
    /// <summary>Turns off an adapter that would apply by default, and the binding of a counted wrapper as a list.</summary>
    public const string NoAdapter = "none";

    public static IReadOnlyList<string> ArrayAdapters { get; } = ["complexArray", "doubleArray", "int32Array", "int64Array", "uint64Array"];

    /// <summary>Whether decimals, dates and times get types that hold every value.</summary>
    public bool IsExact { get; init; }

    /// <summary>Whether an attribute called count is taken for the number of values or children.</summary>
    public bool HasCounts { get; init; } = true;

    /// <summary>Whether the classes and enums are internal to their assembly.</summary>
    public bool IsInternal { get; init; }

    /// <summary>With none, every global element is a root.</summary>
    public IReadOnlyList<RootSetting> Roots { get; init; } = [];

    /// <summary>A type is named as <c>{namespace}name</c>, or by its name alone in any namespace.</summary>
    public TypeSetting? FindType(XmlQualifiedName type) => Types.GetValueOrDefault(Expanded(type)) ?? Types.GetValueOrDefault(type.Name);

    public MemberSetting? FindMember(XmlQualifiedName type, string name) =>
        Members.GetValueOrDefault((Expanded(type), name)) ?? Members.GetValueOrDefault((type.Name, name));

    private static string Expanded(XmlQualifiedName name) => $"{{{name.Namespace}}}{name.Name}";
}
