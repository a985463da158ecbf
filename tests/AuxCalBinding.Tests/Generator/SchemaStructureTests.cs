using System.Xml.Linq;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>
/// Tests that schemas of many shapes give code that compiles, and that saves both a loaded file and a copy as the same XML.
/// </summary>
public class SchemaStructureTests
{
    private const string CountedStringContent =
        "<simpleContent><extension base='string'><attribute name='count' type='int'/></extension></simpleContent>";

    public static TheoryData<string, string> Structures =>
        new()
        {
            { "<element name='r' type='double'/>", "<r>1.5</r>" },
            { "<element name='r'><complexType/></element>", "<r />" },
            { Root("<element name='a' type='boolean' default='false' minOccurs='0' maxOccurs='2'/>"), "<r><a>true</a><a>false</a></r>" },
            { Root("<element name='a' type='int' fixed='3'/><element name='b' type='string' minOccurs='0'/>"), "<r><a>3</a><b></b></r>" },
            {
                Root("<sequence><element name='a' type='int'/></sequence><element name='b' type='int' minOccurs='0' maxOccurs='0'/>"),
                "<r><a>1</a></r>"
            },
            { Root("<element ref='a' maxOccurs='9'/>") + "<element name='a' type='token'/>", "<r><a>x y</a></r>" },
            { Root("<element ref='r' minOccurs='0'/>"), "<r><r><r /></r></r>" },
            { Root("<group ref='g'/>") + "<group name='g'><sequence><element name='a' type='int'/></sequence></group>", "<r><a>1</a></r>" },
            {
                "<element name='r'><complexType><attributeGroup ref='g'/></complexType></element>"
                    + "<attributeGroup name='g'><attribute name='a' type='dateTime'/>"
                    + "<attribute name='b' type='int' use='required'/></attributeGroup>",
                "<r a=\"2020-01-02T03:04:05.123456\" b=\"1\" />"
            },
            {
                "<element name='r'><complexType><complexContent><extension base='b'><sequence><element name='y' type='int'/></sequence>"
                    + "</extension></complexContent></complexType></element>"
                    + "<complexType name='b'><sequence><element name='x' type='int'/></sequence></complexType>",
                "<r><x>1</x><y>2</y></r>"
            },
            {
                Root(
                    "<element name='a'><simpleType><list><simpleType><restriction base='string'>"
                        + "<enumeration value='x'/><enumeration value='-1'/>"
                        + "</restriction></simpleType></list></simpleType></element>"
                ),
                "<r><a>x -1 x</a></r>"
            },
            {
                Root(
                    "<element name='a'><simpleType><restriction base='int'>"
                        + "<enumeration value='1'/><enumeration value='-2'/></restriction></simpleType></element>"
                ),
                "<r><a>-2</a></r>"
            },
            {
                Root("<element name='a' type='floatArray' maxOccurs='3'/><element name='b' type='intArray' minOccurs='0'/>")
                    + $"<complexType name='floatArray'>{CountedStringContent}</complexType><complexType name='intArray'>{CountedStringContent}</complexType>",
                "<r><a count=\"2\">1 2.5</a><a count=\"0\"></a><b count=\"1\">-1</b></r>"
            },
            {
                Root(
                    "<element name='l' maxOccurs='2'><complexType>"
                        + "<sequence><element name='i' type='int' minOccurs='0' maxOccurs='unbounded'/></sequence>"
                        + "<attribute name='count' type='int' use='required'/></complexType></element>"
                ),
                "<r><l count=\"2\"><i>1</i><i>2</i></l><l count=\"0\" /></r>"
            },
            {
                Root(
                    string.Concat(
                        AwkwardNames.Select(name =>
                            $"<element name='{name}'><complexType><attribute name='{name}' type='int'/></complexType></element>"
                        )
                    )
                ),
                $"<r>{string.Concat(AwkwardNames.Select(name => $"<{name} {name}=\"1\" />"))}</r>"
            },
            {
                "<element name='system'><complexType>"
                    + "<sequence><element name='list' type='int' maxOccurs='2'/></sequence></complexType></element>",
                "<system><list>1</list></system>"
            },
        };

    /// <summary>XML names that clash with C# keywords, .NET types, generated members, reserved file names or each other.</summary>
    private static string[] AwkwardNames =>
        [
            .. "system bound auxCalBinding object list complex xsdTypes schemaTypes rBinding deepCopy instance getType".Split(' '),
            .. "event _1 é a.b A.B aux con".Split(' '),
        ];

    [Theory]
    [MemberData(nameof(Structures))]
    public void Loaded_file_and_its_copy_are_saved_as_the_same_XML(string declarations, string xml)
    {
        using var folder = new TempFolder();
        string schema = folder.Write("main.xsd", WithPrefixes(declarations));
        XDocument.Parse(xml).Validate(new LocalSchemaLoader(schema).Set, null);

        var binding = new CompiledBinding(schema);
        dynamic document = binding.Parse(xml);
        Assert.Empty(document.Findings);
        Assert.Equal(xml, Encoding.UTF8.GetString(CompiledBinding.Save(document)));
        Assert.Equal(
            xml,
            XElement
                .Load(new MemoryStream((byte[])CompiledBinding.SaveCopyAsNewDocument(document)))
                .ToString(System.Xml.Linq.SaveOptions.DisableFormatting)
        );
        Assert.Distinct(binding.Sources.Select(source => source.Name), StringComparer.OrdinalIgnoreCase);
    }

    private static string Root(string children) =>
        $"<element name='r'><complexType><sequence>{children}</sequence></complexType></element>";

    private static string WithPrefixes(string declarations) =>
        System.Text.RegularExpressions.Regex.Replace(
            $"<schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>{declarations}</schema>",
            "(?<=</?)(?=[a-z])|(?<=(?:type|base)=')(?=(?:string|token|int|double|boolean|dateTime)')",
            "xs:"
        );
}
