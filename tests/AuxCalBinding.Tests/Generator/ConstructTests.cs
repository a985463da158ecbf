using System.Text.Json;
using System.Xml;
using System.Xml.Serialization;
using AuxCalBinding.Fuzz.Bindings;
using AuxCalBinding.Runtime.Schemas;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Binds one small example of each XSD construct, and checks its generated code, a valid file and an invalid one.</summary>
public class ConstructTests
{
    private const string TwoElements = "<element name='a' type='xs:int'/><element name='b' type='xs:string'/>";

    private const string Shapes = """
        <complexType name='shape' abstract='true'><attribute name='id' type='xs:int'/></complexType>
        <complexType name='disc'><complexContent><extension base='shape'>
          <sequence><element name='radius' type='xs:double' maxOccurs='2'/></sequence>
        </extension></complexContent></complexType>
        """;

    private static readonly Dictionary<string, Example> Examples = new()
    {
        ["namespace"] = new(
            "<import namespace='urn:parts' schemaLocation='other.xsd'/>"
                + ComplexRoot("<sequence><element ref='p:part'/></sequence><attribute ref='xml:lang'/>"),
            "<m:r xmlns:m='urn:main' xml:lang='en'><part xmlns='urn:parts'>1</part></m:r>",
            ("urn:parts", "urn:main", "namespace")
        )
        {
            SchemaAttributes = "targetNamespace='urn:main' xmlns:p='urn:parts'",
            OtherSchema = SchemaWith("<element name='part' type='xs:int'/>", "targetNamespace='urn:parts'"),
        },
        ["untyped"] = new(
            ComplexRoot("<sequence><element name='a'/></sequence>"),
            "<r><a k = 'v'>x<y/></a></r>",
            ("<y/>", "<r/>", "missing-element")
        ),
        ["choice"] = new(ComplexRoot($"<choice>{TwoElements}</choice>"), "<r><b>x</b></r>", ("<b>", "<a>1</a><b>", "content-model")),
        ["shared-branches"] = new(
            ComplexRoot($"<choice><sequence>{TwoElements}</sequence><element name='b' type='xs:string'/></choice>"),
            "<r><a>1</a><b>x</b></r>",
            ("<b>x</b>", "", "missing-element")
        ),
        ["repeated-choice"] = new(
            ComplexRoot($"<choice maxOccurs='3'>{TwoElements}</choice>"),
            "<r><b>x</b><a>1</a><b>y</b></r>",
            ("</r>", "<a>2</a></r>", "content-model")
        ),
        ["optional-group"] = new(
            ComplexRoot($"<sequence minOccurs='0'>{TwoElements}</sequence>"),
            "<r><a>1</a><b/></r>",
            ("<b/>", "", "content-model")
        ),
        ["same-name-twice"] = new(
            ComplexRoot($"<sequence>{TwoElements}<element name='a' type='xs:int'/></sequence>"),
            "<r><a>1</a><b/><a>2</a></r>",
            ("<a>2</a>", "", "missing-element")
        ),
        ["union"] = new(
            "<element name='r'><simpleType><union memberTypes='xs:date xs:QName'/></simpleType></element>",
            "<r xmlns:p='urn:p'> p:x </r>",
            ("p:x", "1", "facet")
        ),
        ["identity"] = new(
            """
            <element name='r'>
              <complexType>
                <sequence><element name='a' type='xs:int' maxOccurs='9'/></sequence><attribute name='first' type='xs:decimal'/>
              </complexType>
              <key name='number'><selector xpath='child::a'/><field xpath='.'/></key>
              <keyref name='start' refer='number'><selector xpath='.'/><field xpath='@first'/></keyref>
            </element>
            """,
            "<r first='2.0'><a>1</a><a>2</a></r>",
            (">1<", ">02<", "identity")
        ),
        ["all"] = new(ComplexRoot($"<all>{TwoElements}</all>"), "<r><b/><a>1</a></r>", ("</r>", "<b/></r>", "repeated-element")),
        ["nillable"] = new(
            ComplexRoot(
                """
                <sequence>
                  <element name='a' type='xs:int' nillable='true'/><element name='b' type='xs:int' nillable='true' minOccurs='0'/>
                  <element name='c' nillable='true'><complexType><attribute name='why' type='xs:string'/></complexType></element>
                </sequence>
                """
            ),
            $"<r {XsiDeclaration}><a xsi:nil='true'/><b xsi:nil='1'></b><c xsi:nil='true' why='lost'/></r>",
            ("></b>", ">1</b>", "nil")
        ),
        ["built-in-types"] = new(
            ComplexRoot(
                string.Concat(
                    "duration time gYearMonth gDay hexBinary base64Binary QName anyURI ID IDREFS"
                        .Split(' ')
                        .Select(type => $"<attribute name='{type}' type='xs:{type}'/>")
                )
            ),
            "<r duration='P1M' time='01:02:03Z' gYearMonth='2020-01' gDay='---31' hexBinary='0a' "
                + "base64Binary='AQ==' QName='n' anyURI='a/b' ID='i' IDREFS='i i'/>",
            ("i i", "i j", "identity")
        ),
        ["wildcards"] = new(
            ComplexRoot(
                "<sequence><any namespace='urn:x' processContents='skip' maxOccurs='2'/></sequence>"
                    + "<anyAttribute namespace='##other' processContents='lax'/>"
            ),
            "<r xmlns:x='urn:x' x:k='v'><x:a><r>any</r></x:a></r>",
            ("x:k", "k", "unknown-attribute")
        ),
        ["mixed"] = new(
            $"<element name='r'><complexType mixed='true'><all>{TwoElements}</all></complexType></element>",
            "<r>one <b>two</b> &amp; <a>3</a></r>",
            ("</r>", "<b/></r>", "repeated-element")
        ),
        ["extension"] = new(
            ComplexRoot("<sequence><element name='a' type='shape'/></sequence>") + Shapes,
            $"<r {XsiDeclaration}><a xsi:type='disc' id='1'><radius>2</radius></a></r>",
            ("'disc'", "'shape'", "instance-type")
        ),
        ["restriction"] = new(
            Shapes
                + """
                <complexType name='dot'><complexContent><restriction base='disc'>
                  <sequence><element name='radius' type='xs:double' fixed='0'/></sequence><attribute name='id' use='prohibited'/>
                </restriction></complexContent></complexType>
                <element name='r' type='disc'/>
                """,
            $"<r {XsiDeclaration} xsi:type='dot'><radius>0.0</radius></r>",
            ("'dot'", "'dot' id='1'", "unknown-attribute")
        ),
        ["substitution"] = new(
            ComplexRoot("<sequence><element ref='figure' maxOccurs='9'/></sequence>")
                + Shapes
                + """
                <element name='figure' type='shape' abstract='true'/>
                <element name='coin' type='disc' substitutionGroup='figure'/><element name='wheel' type='disc' substitutionGroup='figure'/>
                """,
            "<r><wheel><radius>2</radius></wheel><coin><radius>1</radius></coin></r>",
            ("</r>", "<figure/></r>", "instance-type")
        ),
        ["redefine"] = new(
            """
            <redefine schemaLocation='other.xsd'>
              <complexType name='pair'><complexContent>
                <extension base='pair'><attribute name='c' type='xs:int' use='required'/></extension>
              </complexContent></complexType>
            </redefine>
            """,
            "<r c='3'><a>1</a><b/></r>",
            (" c='3'", "", "missing-attribute")
        )
        {
            OtherSchema = SchemaWith(
                $"<element name='r' type='pair'/><complexType name='pair'><sequence>{TwoElements}</sequence></complexType>"
            ),
        },
    };

    public static TheoryData<string> Names => [.. Examples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public Task Example_compiles_round_trips_and_validates(string name)
    {
        Example example = Examples[name];
        using var folder = new TempFolder();
        folder.Write("other.xsd", example.OtherSchema);
        string schema = folder.Write("main.xsd", SchemaWith(example.Declarations, example.SchemaAttributes));
        var binding = new CompiledBinding(schema);
        var referenceValidator = new SystemXmlReader(new LocalSchemaLoader(schema).Set);

        // The valid file loads, System.Xml agrees that it is valid, and a copy has the same content.
        byte[] xml = Encoding.UTF8.GetBytes(example.Xml);
        Type root = binding.Assembly.GetType("Bound.R");
        var promises = new BindingChecker(root, referenceValidator);
        AnyBoundDocument file = promises.LoadAndCheckRoundTrip(xml).File;
        Assert.Empty(file.Findings);
        Assert.Null(referenceValidator.Read(xml).Error);
        promises.CheckCopy(file, referenceValidator.Read(xml));

        // The model survives JsonSerializer and XmlSerializer.
        Assert.True(ModelReflection.AreSame(file.Root, JsonSerializer.Deserialize(JsonSerializer.Serialize(file.Root, root), root)));
        byte[] serialised = CaptureBytes(stream =>
        {
            using var writer = XmlWriter.Create(stream);
            new XmlSerializer(root).Serialize(writer, file.Root);
        });
        Assert.True(
            ModelReflection.AreSame(file.Root, new XmlSerializer(root).Deserialize(XmlReader.Create(new MemoryStream(serialised))))
        );

        // The invalid file breaks the expected rule.
        string invalidXml = example.Xml.ReplaceFirst(example.InvalidEdit.Old, example.InvalidEdit.New);
        Assert.Contains(example.InvalidEdit.Rule, binding.GetFindings(invalidXml).Rules());
        promises.LoadAndCheckRoundTrip(Encoding.UTF8.GetBytes(invalidXml));

        IEnumerable<string> sources = binding.Sources.Select(source =>
            $"==== {source.Name}\n{source.Text[source.Text.IndexOf("///", StringComparison.Ordinal)..]}"
        );
        return Verify($"{Encoding.UTF8.GetString(file.Copy().Save())}\n{string.Join('\n', sources)}").UseTextForParameters(name);
    }

    /// <summary>One XSD construct.</summary>
    /// <param name="Declarations">The content of the main XSD.</param>
    /// <param name="Xml">A valid file.</param>
    /// <param name="InvalidEdit">A replacement that makes the file invalid, and the rule that it then breaks.</param>
    private sealed record Example(string Declarations, string Xml, (string Old, string New, string Rule) InvalidEdit)
    {
        /// <summary>The attributes of the xs:schema element.</summary>
        public string SchemaAttributes { get; init; } = "";

        /// <summary>The text of other.xsd, for an import or a redefinition.</summary>
        public string OtherSchema { get; init; } = "";
    }
}
