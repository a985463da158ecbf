using System.Text.Json;
using System.Xml;
using System.Xml.Serialization;
using AuxCalBinding.Fuzz.Bindings;
using AuxCalBinding.Runtime.Schemas;
using static AuxCalBinding.Tests.Generator.Schemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Binds one small example of each XSD construct, and checks its generated code, a valid file and an invalid one.</summary>
public class ConstructTests
{
    private const string Two = "<element name='a' type='xs:int'/><element name='b' type='xs:string'/>";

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
                + Root("<sequence><element ref='p:part'/></sequence><attribute ref='xml:lang'/>"),
            "<m:r xmlns:m='urn:main' xml:lang='en'><part xmlns='urn:parts'>1</part></m:r>",
            ("urn:parts", "urn:main", "namespace")
        )
        {
            Attributes = "targetNamespace='urn:main' xmlns:p='urn:parts'",
            Other = Of("<element name='part' type='xs:int'/>", "targetNamespace='urn:parts'"),
        },
        ["untyped"] = new(
            Root("<sequence><element name='a'/></sequence>"),
            "<r><a k = 'v'>x<y/></a></r>",
            ("<y/>", "<r/>", "missing-element")
        ),
        ["choice"] = new(Root($"<choice>{Two}</choice>"), "<r><b>x</b></r>", ("<b>", "<a>1</a><b>", "content-model")),
        ["shared-branches"] = new(
            Root($"<choice><sequence>{Two}</sequence><element name='b' type='xs:string'/></choice>"),
            "<r><a>1</a><b>x</b></r>",
            ("<b>x</b>", "", "missing-element")
        ),
        ["repeated-choice"] = new(
            Root($"<choice maxOccurs='3'>{Two}</choice>"),
            "<r><b>x</b><a>1</a><b>y</b></r>",
            ("</r>", "<a>2</a></r>", "content-model")
        ),
        ["optional-group"] = new(Root($"<sequence minOccurs='0'>{Two}</sequence>"), "<r><a>1</a><b/></r>", ("<b/>", "", "content-model")),
        ["same-name-twice"] = new(
            Root($"<sequence>{Two}<element name='a' type='xs:int'/></sequence>"),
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
        ["all"] = new(Root($"<all>{Two}</all>"), "<r><b/><a>1</a></r>", ("</r>", "<b/></r>", "repeated-element")),
        ["nillable"] = new(
            Root(
                """
                <sequence>
                  <element name='a' type='xs:int' nillable='true'/><element name='b' type='xs:int' nillable='true' minOccurs='0'/>
                  <element name='c' nillable='true'><complexType><attribute name='why' type='xs:string'/></complexType></element>
                </sequence>
                """
            ),
            $"<r {Instance}><a xsi:nil='true'/><b xsi:nil='1'></b><c xsi:nil='true' why='lost'/></r>",
            ("></b>", ">1</b>", "nil")
        ),
        ["built-in-types"] = new(
            Root(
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
            Root(
                "<sequence><any namespace='urn:x' processContents='skip' maxOccurs='2'/></sequence>"
                    + "<anyAttribute namespace='##other' processContents='lax'/>"
            ),
            "<r xmlns:x='urn:x' x:k='v'><x:a><r>any</r></x:a></r>",
            ("x:k", "k", "unknown-attribute")
        ),
        ["mixed"] = new(
            $"<element name='r'><complexType mixed='true'><all>{Two}</all></complexType></element>",
            "<r>one <b>two</b> &amp; <a>3</a></r>",
            ("</r>", "<b/></r>", "repeated-element")
        ),
        ["extension"] = new(
            Root("<sequence><element name='a' type='shape'/></sequence>") + Shapes,
            $"<r {Instance}><a xsi:type='disc' id='1'><radius>2</radius></a></r>",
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
            $"<r {Instance} xsi:type='dot'><radius>0.0</radius></r>",
            ("'dot'", "'dot' id='1'", "unknown-attribute")
        ),
        ["substitution"] = new(
            Root("<sequence><element ref='figure' maxOccurs='9'/></sequence>")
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
            Other = Of($"<element name='r' type='pair'/><complexType name='pair'><sequence>{Two}</sequence></complexType>"),
        },
    };

    public static TheoryData<string> Names => [.. Examples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public Task Example_compiles_round_trips_and_validates(string name)
    {
        Example example = Examples[name];
        using var folder = new TempFolder();
        folder.Write("other.xsd", example.Other);
        string schema = folder.Write("main.xsd", Of(example.Declarations, example.Attributes));
        var binding = new CompiledBinding(schema);
        var second = new SecondOpinion(new LocalSchemas(schema).Set);

        // The valid file loads, System.Xml agrees that it is valid, and a copy has the same content.
        byte[] xml = Encoding.UTF8.GetBytes(example.Xml);
        Type root = binding.Assembly.GetType("Bound.R");
        var promises = new BindingPromises(root, second);
        BoundFile file = promises.Load(xml).File;
        Assert.Empty(file.Findings);
        Assert.Null(second.Read(xml).Error);
        promises.OfCopy(file, second.Read(xml));

        // The model survives JsonSerializer and XmlSerializer.
        Assert.True(Models.AreSame(file.Root, JsonSerializer.Deserialize(JsonSerializer.Serialize(file.Root, root), root)));
        byte[] serialised = Written(stream =>
        {
            using var writer = XmlWriter.Create(stream);
            new XmlSerializer(root).Serialize(writer, file.Root);
        });
        Assert.True(Models.AreSame(file.Root, new XmlSerializer(root).Deserialize(XmlReader.Create(new MemoryStream(serialised)))));

        // The invalid file breaks the expected rule.
        string broken = example.Xml.With(example.Break.Old, example.Break.New);
        Assert.Contains(example.Break.Rule, binding.FindingsOf(broken).Rules());
        promises.Load(Encoding.UTF8.GetBytes(broken));

        IEnumerable<string> sources = binding.Sources.Select(source =>
            $"==== {source.Name}\n{source.Text[source.Text.IndexOf("///", StringComparison.Ordinal)..]}"
        );
        return Verify($"{Encoding.UTF8.GetString(file.Copy().Save())}\n{string.Join('\n', sources)}").UseTextForParameters(name);
    }

    /// <summary>One XSD construct.</summary>
    /// <param name="Declarations">The content of the main XSD.</param>
    /// <param name="Xml">A valid file.</param>
    /// <param name="Break">A replacement that makes the file invalid, and the rule that it then breaks.</param>
    private sealed record Example(string Declarations, string Xml, (string Old, string New, string Rule) Break)
    {
        /// <summary>The attributes of the xs:schema element.</summary>
        public string Attributes { get; init; } = "";

        /// <summary>The text of other.xsd, for an import or a redefinition.</summary>
        public string Other { get; init; } = "";
    }
}
