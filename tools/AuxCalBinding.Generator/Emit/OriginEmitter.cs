using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the hidden members in which a loaded object keeps its origin: the source text that it came from, and its offset there.
/// Saving uses the origin to keep everything that has not changed.
/// </summary>
internal static class OriginEmitter
{
    public const string Interface = KnownNamespaces.CompilerServices + "IHasOrigin";

    /// <summary>The object initialiser that gives a copy the origin of the current object.</summary>
    public const string CopyInitialiser = "{ _xsdText = _xsdText, _xsdStart = _xsdStart }";

    private const string PropertyDeclaration = $"{KnownNamespaces.CompilerServices}TextOrigin {Interface}.Origin";

    /// <summary>
    /// Emits the fields for an origin, and the property that exposes them. Two fields pack more tightly among the other fields of the
    /// class than one struct would.
    /// </summary>
    public static void EmitStoredOrigin(CodeWriter code)
    {
        code.WriteBlankLine();
        code.WriteLines(["private object? _xsdText;", "private int _xsdStart;"]);
        code.WriteBlankLine();
        code.WriteLine($"{PropertyDeclaration} {{ get => new(_xsdText, _xsdStart); set => (_xsdText, _xsdStart) = value; }}");
    }

    /// <summary>
    /// Emits the property for an item that always holds an object, and so uses that object's origin instead of storing one.
    /// </summary>
    public static void EmitOriginOfValue(CodeWriter code)
    {
        code.WriteBlankLine();
        code.WriteLine($"{PropertyDeclaration} {{ get => {KnownNamespaces.CompilerServices}TextOrigin.Of(Value); set {{ }} }}");
    }

    /// <summary>
    /// Formats the value of <c>TypeBinding.XsdMembers</c>, which maps each property to its element or attribute. An example is
    /// <c>Title=title Id=@id Unit=length@unit Value=</c>.
    /// </summary>
    public static string FormatPropertyMap(ClassMembersModel members)
    {
        List<string> entries = [];
        foreach (ElementModel element in members.Elements)
        {
            entries.Add($"{element.Property.Name}={element.Info.List ?? element.Info.WriterKey}");
            entries.AddRange(FormatAttributeEntries(element.Info.Attributes, element.Info.WriterKey));
        }

        if (members is { AllowsMixedText: true, MixedContentList: { } mixed })
        {
            entries.Add($"{mixed.Property.Name}={mixed.Key}");
        }

        if (members.SimpleContent is { } text)
        {
            entries.Add($"{text.Property.Name}=");
        }

        entries.AddRange(FormatAttributeEntries(members.Attributes, element: ""));
        return string.Join(' ', entries.Distinct());
    }

    private static IEnumerable<string> FormatAttributeEntries(IEnumerable<AttributeModel> attributes, string element) =>
        attributes
            .Where(attribute => attribute is { Role: AttributeRole.Value or AttributeRole.Fixed, Property: not null })
            .Select(attribute => $"{attribute.Property!.Name}={element}@{attribute.XmlName}");
}
