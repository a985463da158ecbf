using System.Text.RegularExpressions;

namespace AuxCalBinding.Tests.Generator;

/// <summary>
/// Builds small XSDs for tests. The declarations are written without the <c>xs:</c> prefix on their tags, which is added here.
/// </summary>
internal static class TestSchemas
{
    /// <summary>The declaration of the <c>xsi</c> prefix, for a test document.</summary>
    public const string XsiDeclaration = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";

    /// <summary>Wraps declarations in an xs:schema element that has the given attributes.</summary>
    public static string SchemaWith(string declarations, string attributes = "") =>
        Regex.Replace(
            $"<schema xmlns:xs='http://www.w3.org/2001/XMLSchema' {attributes}>\n{declarations}\n</schema>",
            "(?<=</?)(?=[a-z])",
            "xs:"
        );

    /// <summary>Declares the root element <c>r</c> with a complex type that has the given content.</summary>
    public static string ComplexRoot(string content) => $"<element name='r'><complexType>{content}</complexType></element>";

    /// <summary>Declares the root element <c>r</c> as a restriction of a built-in type.</summary>
    public static string SimpleRoot(string type, string facets = "") =>
        $"<element name='r'><simpleType><restriction base='xs:{type}'>{facets}</restriction></simpleType></element>";

    /// <summary>
    /// Generates and compiles the binding for the declarations. <paramref name="settings"/> is the text of a configuration file.
    /// </summary>
    public static CompiledBinding Bind(string declarations, string settings = null)
    {
        using var folder = new TempFolder();
        return new CompiledBinding(
            folder.Write("main.xsd", SchemaWith(declarations)),
            settings is null ? null : folder.Write("binding.xml", settings)
        );
    }
}
