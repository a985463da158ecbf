using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Tests.Generator;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>A model that the classes can hold but a valid file cannot is refused on saving. Nothing is left out unnoticed.</summary>
public class RefusedModelTests
{
    private const string RestrictedXml = $"<r {XsiDeclaration}><p xsi:type='bare'/></r>";

    private static readonly CompiledBinding Restricted = Bind(
        """
        <complexType name='full'>
          <sequence>
            <element name='size' type='xs:int' minOccurs='0'/>
            <choice minOccurs='0' maxOccurs='9'><element name='a' type='xs:int'/><element name='b' type='xs:string'/></choice>
          </sequence>
          <attribute name='note' type='xs:string'/><attribute name='unit' type='xs:string' default='m'/>
        </complexType>
        <complexType name='bare'><complexContent><restriction base='full'>
          <attribute name='note' use='prohibited'/><attribute name='unit' use='prohibited'/>
        </restriction></complexContent></complexType>
        """ + ComplexRoot("<sequence><element name='p' type='full' maxOccurs='9'/></sequence>")
    );

    private static readonly CompiledBinding WithWildcards = Bind(
        ComplexRoot(
            """
            <sequence><element name='word' type='xs:string' minOccurs='0' maxOccurs='9'/><any namespace='##other' processContents='skip' minOccurs='0'/></sequence>
            <attribute name='own' type='xs:int'/><anyAttribute processContents='skip'/>
            """
        )
    );

    [Fact]
    public void Value_in_a_property_that_a_restriction_prohibits_is_refused()
    {
        Assert.Equal(RestrictedXml, (string)CompiledBinding.SaveToString(Restricted.Parse(RestrictedXml)));
        AssertRefused(Restricted, RestrictedXml, root => root.P[0].Size = 1, "unknown-element", "'size'");
        AssertRefused(
            Restricted,
            RestrictedXml,
            root => root.P[0].Items.Add(Restricted.CreateInstance("FullItem+A", 1)),
            "unknown-element",
            "the items"
        );
        AssertRefused(Restricted, RestrictedXml, root => root.P[0].Note = "x", "unknown-attribute", "note");
        AssertRefused(Restricted, RestrictedXml, root => root.P[0].Unit = "km", "unknown-attribute", "unit");
    }

    [Fact]
    public void Null_in_a_list_is_refused_with_its_index()
    {
        const string Xml = "<r><p><a>1</a></p></r>";
        AssertRefused(Restricted, Xml, root => root.P.Add(null), "missing-element", "item 1");
        AssertRefused(Restricted, Xml, root => root.P[0].Items.Add(null), "missing-element", "item 1");
        AssertRefused(
            Restricted,
            Xml,
            root => root.P[0].Items.Add(Restricted.CreateInstance("FullItem+B", [null])),
            "content-model",
            "item 1"
        );
        AssertRefused(WithWildcards, "<r><word>a</word></r>", root => root.Word.Insert(0, null), "missing-element", "item 0");
    }

    [Fact]
    public void Object_of_a_subclass_that_the_schema_does_not_know_is_refused()
    {
        using var folder = new TempFolder();
        string schema = SchemaWith(
            """
            <complexType name='tool'><attribute name='size' type='xs:int'/></complexType>
            <complexType name='drill'><complexContent><extension base='tool'/></complexContent></complexType>
            """ + ComplexRoot("<sequence><element name='t' type='tool'/></sequence>")
        );
        var binding = new CompiledBinding(
            folder.Write("a.xsd", schema),
            handWrittenCode: "namespace Bound; internal class Saw : Tool; internal sealed class Fretsaw : Saw;"
        );
        AssertRefused(binding, "<r><t/></r>", root => root.T = binding.CreateInstance("Fretsaw"), "instance-type", "Fretsaw");
    }

    [Theory]
    [InlineData("own")]
    [InlineData("{http://www.w3.org/2001/XMLSchema-instance}nil")]
    public void Wildcard_attribute_that_the_class_itself_writes_is_refused(string name) =>
        AssertRefused(
            WithWildcards,
            "<r/>",
            root => root.OtherAttributes.Add(new XAttribute(name, "1")),
            "malformed-xml",
            "take it out of the list"
        );

    [Fact]
    public void Comment_instruction_or_text_that_XML_cannot_hold_is_refused()
    {
        XNode[] nodes = [new XComment("a--b"), new XComment("a-"), new XProcessingInstruction("p", "a?>b"), new XText("\u0001")];
        Assert.All(nodes, node =>
            AssertRefused(WithWildcards, "<r/>", root => root.Any = new XElement("{urn:x}e", node), "invalid-value", "")
        );
    }

    [Fact]
    public void CDATA_comments_and_instructions_in_a_new_XElement_read_back()
    {
        dynamic document = WithWildcards.Parse("<r/>");
        document.Root.Any = new XElement("{urn:x}e", new XCData("a]]>b\r<"), new XComment(" c "), new XProcessingInstruction("p", "q"));
        XElement again = WithWildcards.Parse(CompiledBinding.SaveToString(document)).Root.Any;
        Assert.Equal("a]]>b\r<", again.Value);
        Assert.IsType<XCData>(again.FirstNode);
        Assert.Equal(["<!-- c -->", "<?p q?>"], again.Nodes().Where(node => node is not XText).Select(node => node.ToString()));
    }

    [Fact]
    public void Mixed_content_with_an_illegal_character_or_against_its_fixed_value_is_refused()
    {
        CompiledBinding binding = Bind(
            ComplexRoot(
                "<sequence><element name='m' type='text' minOccurs='0'/><element name='f' type='text' fixed='x' minOccurs='0'/></sequence>"
            ) + "<complexType name='text' mixed='true'><sequence><element name='b' type='xs:int' minOccurs='0'/></sequence></complexType>"
        );
        AssertRefused(binding, "<r><m>a</m></r>", root => root.M.Items[0].Value = "\u0001", "invalid-value", "");
        AssertRefused(binding, "<r><f>x</f></r>", root => root.F.Items[0].Value = "y", "fixed-value", "");
        AssertRefused(
            binding,
            "<r><f>x</f></r>",
            root => root.F.Items.Add(binding.CreateInstance("TextItem+B", 1)),
            "fixed-value",
            "elements"
        );
    }

    [Fact]
    public void Value_that_violates_the_xsi_type_of_its_element_is_refused()
    {
        CompiledBinding binding = Bind(
            "<simpleType name='small'><restriction base='xs:int'><maxInclusive value='5'/></restriction></simpleType>"
                + ComplexRoot("<sequence><element name='a' type='xs:int'/></sequence>")
        );
        AssertRefused(binding, $"<r {XsiDeclaration}><a xsi:type='small'>5</a></r>", root => root.A = 6, "facet", "5");
    }

    [Fact]
    public void New_error_is_refused_even_if_the_preexisting_ones_exceed_the_listing_cap()
    {
        CompiledBinding binding = Bind(
            """
            <element name='r'>
              <complexType><sequence><element name='a' type='xs:int' maxOccurs='unbounded'/></sequence></complexType>
              <unique name='u'><selector xpath='a'/><field xpath='.'/></unique>
            </element>
            """
        );
        string xml = $"<r>{string.Concat(Enumerable.Repeat("<a>1</a>", 2 * DiagnosticLog.MaxListedPerRule))}</r>";
        dynamic document = binding.Parse(xml);
        document.Root.A.Add(2);
        Assert.EndsWith("<a>2</a></r>", (string)CompiledBinding.SaveToString(document));
        document.Root.A.Add(2);
        Assert.Throws<SaveRefusedException>(() => (object)CompiledBinding.Save(document));
    }

    private static void AssertRefused(CompiledBinding binding, string xml, Action<dynamic> edit, string rule, string messagePart)
    {
        dynamic document = binding.Parse(xml);
        edit(document.Root);
        IReadOnlyList<Finding> findings = Assert.Throws<SaveRefusedException>(() => (object)CompiledBinding.Save(document)).Findings;
        Assert.Equal([rule], findings.Rules());
        Assert.Contains(messagePart, findings[0].Message);
    }
}
