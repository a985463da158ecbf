using System.Text.RegularExpressions;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Small schemas, written without the prefix on their tags.</summary>
internal static class Schemas
{
    public const string Instance = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";

    public static string Of(string declarations, string attributes = "") =>
        Regex.Replace(
            $"<schema xmlns:xs='http://www.w3.org/2001/XMLSchema' {attributes}>\n{declarations}\n</schema>",
            "(?<=</?)(?=[a-z])",
            "xs:"
        );

    public static string Root(string content) => $"<element name='r'><complexType>{content}</complexType></element>";

    public static string Value(string type, string facets = "") =>
        $"<element name='r'><simpleType><restriction base='xs:{type}'>{facets}</restriction></simpleType></element>";

    public static CompiledBinding Bind(string declarations, string settings = null)
    {
        using var folder = new TempFolder();
        return new CompiledBinding(
            folder.Write("main.xsd", Of(declarations)),
            settings is null ? null : folder.Write("binding.xml", settings)
        );
    }
}
