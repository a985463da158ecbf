using System.Xml;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>The content of a binding's configuration file, or the defaults if it has none.</summary>
/// <param name="ClassesFrom">
/// The C# namespace of another binding. If it is set, only readers and writers are generated, for the classes of that binding.
/// </param>
/// <param name="Types">The settings for types, by the name that the file gives.</param>
/// <param name="Members">The settings for members, by the names of the type and the member.</param>
/// <param name="LocalCopies">The local file to read for each schema location or imported namespace.</param>
internal sealed record BindingConfiguration(
    string? ClassesFrom,
    IReadOnlyDictionary<string, TypeSetting> Types,
    IReadOnlyDictionary<(string Type, string Name), MemberSetting> Members,
    IReadOnlyDictionary<string, string> LocalCopies
)
{
    /// <summary>
    /// The adapter name that turns off a default adapter. On a counted wrapper element, it turns off the binding as a list.
    /// </summary>
    public const string NoAdapter = "none";

    /// <summary>The names of the built-in adapters.</summary>
    public static IReadOnlyList<string> ArrayAdapters { get; } = ["complexArray", "doubleArray", "int32Array", "int64Array", "uint64Array"];

    /// <summary>Whether decimals, dates and times get types that hold every value.</summary>
    public bool UsesExactTypes { get; init; }

    /// <summary>Whether an attribute called count is taken for the number of values or children.</summary>
    public bool RecognisesCounts { get; init; } = true;

    /// <summary>Whether the classes and enums are internal to their assembly.</summary>
    public bool IsInternal { get; init; }

    /// <summary>The roots that the user chose. If there are none, every global element is a root.</summary>
    public IReadOnlyList<RootSetting> Roots { get; init; } = [];

    /// <summary>
    /// Finds the settings for a type, which the file names either as <c>{namespace}name</c> or by its local name alone.
    /// </summary>
    public TypeSetting? FindType(XmlQualifiedName type) =>
        Types.GetValueOrDefault(ToExpandedName(type)) ?? Types.GetValueOrDefault(type.Name);

    public MemberSetting? FindMember(XmlQualifiedName type, string name) =>
        Members.GetValueOrDefault((ToExpandedName(type), name)) ?? Members.GetValueOrDefault((type.Name, name));

    private static string ToExpandedName(XmlQualifiedName name) => $"{{{name.Namespace}}}{name.Name}";
}
