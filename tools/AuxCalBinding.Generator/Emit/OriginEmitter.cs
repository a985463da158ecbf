using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>Writes the hidden members with which an object carries its own text.</summary>
internal static class OriginEmitter
{
    public const string Interface = Known.Services + "IHasOrigin";

    /// <summary>The initialiser with which a new object shares the origin of this one.</summary>
    public const string Shared = "{ _xsdText = _xsdText, _xsdStart = _xsdStart }";

    private const string Head = $"{Known.Services}TextOrigin {Interface}.Origin";

    // Two fields pack more tightly among the others than one struct would.
    public static void EmitOwn(CodeWriter code)
    {
        code.Gap();
        code.Lines(["private object? _xsdText;", "private int _xsdStart;"]);
        code.Gap();
        code.Line($"{Head} {{ get => new(_xsdText, _xsdStart); set => (_xsdText, _xsdStart) = value; }}");
    }

    /// <summary>For an item that always holds an object, and so needs no origin of its own.</summary>
    public static void EmitOfValue(CodeWriter code)
    {
        code.Gap();
        code.Line($"{Head} {{ get => {Known.Services}TextOrigin.Of(Value); set {{ }} }}");
    }

    /// <summary>The text of <c>TypeBinding.XsdMembers</c>.</summary>
    public static string MembersOf(MemberSet members) =>
        string.Join(
            ' ',
            members
                .Elements.SelectMany(element =>
                    Sources(element.Row.Attributes, element.Row.Member)
                        .Prepend($"{element.Property.Name}={element.Row.List ?? element.Row.Member}")
                )
                .Concat(members is { HasCharacters: true, Mixed: { } mixed } ? [$"{mixed.Property.Name}={mixed.Key}"] : [])
                .Concat(members.Text is { } text ? [$"{text.Property.Name}="] : [])
                .Concat(Sources(members.Attributes, ""))
                .Distinct()
        );

    private static IEnumerable<string> Sources(IEnumerable<AttributeModel> attributes, string element) =>
        attributes
            .Where(attribute => attribute is { Role: AttributeRole.Value or AttributeRole.Fixed, Property: not null })
            .Select(attribute => $"{attribute.Property!.Name}={element}@{attribute.XmlName}");
}
