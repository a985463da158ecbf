using System.Xml.Linq;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Tests.Generator;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Runtime.SimpleTypes;

/// <summary>Tests that editing a value of a less common type changes no more text than it must.</summary>
public class SimpleValueEditTests
{
    private const string Numbers = "<simpleType name='numbers'><list itemType='xs:int'/></simpleType>";

    [Theory]
    [InlineData("hexBinary", "0a", "FF", "0b0C")]
    [InlineData("base64Binary", "AQ==", "A g = =", "Aw==")]
    [InlineData("duration", "PT24H", "P1Y", "P0DT1S")]
    [InlineData("QName", "p:a", "q:b", "p:c")]
    public void A_reversed_list_keeps_the_text_of_each_value(string type, params string[] values)
    {
        CompiledBinding binding = Bind(ComplexRoot($"<sequence><element name='v' type='xs:{type}' maxOccurs='9'/></sequence>"));
        Assert.Equal(CreateXml(values.Reverse()), EditAndSave(binding, CreateXml(values), root => root.V.Reverse()));

        static string CreateXml(IEnumerable<string> texts) =>
            $"<r xmlns:p='urn:p' xmlns:q='urn:q'>{string.Concat(texts.Select(text => $"<v>{text}</v>"))}</r>";
    }

    [Theory]
    [InlineData("<maxLength value='3'/>", "+1  02 3", "+1  02 40")]
    [InlineData(@"<pattern value='\d \d\d \d{3}'/>", "1 02 003", "1 02 040")]
    [InlineData(@"<pattern value='\d \d (\d|\d{3})'/>", "1 2 3", "1 2 040")]
    public void A_restricted_list_is_edited_word_by_word_within_its_pattern(string facet, string before, string after)
    {
        CompiledBinding binding = Bind(
            $"{Numbers}<element name='r'><simpleType><restriction base='numbers'>{facet}</restriction></simpleType></element>"
        );
        Assert.Equal($"<r>{after}</r>", EditAndSave(binding, $"<r>{before}</r>", root => root.Value[2] = 40));
    }

    [Fact]
    public void Values_added_to_an_empty_list_keep_its_comment()
    {
        CompiledBinding binding = Bind($"{Numbers}<element name='r' type='numbers'/>");
        Assert.Equal("<r>1 2<!--c--></r>", EditAndSave(binding, "<r><!--c--></r>", root => root.Value = (int[])[1, 2]));
    }

    [Fact]
    public void Changed_time_keeps_nine_decimals_although_DateTime_holds_seven() =>
        Assert.Equal(
            "<r>2020-01-01T00:00:01.500000000Z</r>",
            EditAndSave(Bind(SimpleRoot("dateTime")), "<r>2020-01-01T00:00:00.500000000Z</r>", root =>
                root.Value = root.Value.AddSeconds(1)
            )
        );

    [Fact]
    public void Nillable_strings_can_be_set_to_nil_and_inserted_beside_nil_ones()
    {
        CompiledBinding binding = Bind(
            ComplexRoot(
                "<sequence><element name='a' type='xs:string' nillable='true'/><element name='b' type='xs:string' nillable='true' maxOccurs='9'/></sequence>"
            )
        );
        string saved = EditAndSave(binding, $"<r {XsiDeclaration}><a xsi:nil='false'>x</a><b xsi:nil='true'/></r>", root =>
        {
            root.A = null;
            root.B.Insert(0, "y");
        });
        Assert.Equal(
            $"<r {XsiDeclaration}><a xsi:nil='true'/><b>y</b><b xsi:nil='true'/></r>",
            saved.Replace("></a>", "/>", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Object_of_another_derived_class_changes_the_xsi_type()
    {
        CompiledBinding binding = Bind(
            """
            <complexType name='tool' abstract='true'/>
            <complexType name='saw'><complexContent><extension base='tool'/></complexContent></complexType>
            <complexType name='drill'><complexContent><extension base='tool'/></complexContent></complexType>
            """ + ComplexRoot("<sequence><element name='t' type='tool'/></sequence>")
        );
        string saved = EditAndSave(binding, $"<r {XsiDeclaration}><t xsi:type='saw'/></r>", root =>
            root.T = binding.CreateInstance("Drill")
        );
        Assert.Equal($"<r {XsiDeclaration}><t xsi:type='drill'/></r>", saved);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" xmlns:p='urn:other'")]
    public void QName_moved_to_another_file_keeps_its_namespace(string declaration)
    {
        CompiledBinding binding = Bind(
            ComplexRoot(
                "<sequence><element name='o' minOccurs='0' maxOccurs='9'><complexType><sequence><element name='q' type='xs:QName'/></sequence></complexType></element></sequence>"
            )
        );
        dynamic moved = binding.Parse("<r xmlns:p='urn:p'><o><q>p:a</q></o></r>").Root.O[0];
        string saved = EditAndSave(binding, $"<r{declaration}/>", root => root.O.Add(moved));
        Assert.Equal(XName.Get("a", "urn:p"), (XName)binding.Parse(saved).Root.O[0].Q);
    }

    [Fact]
    public void A_value_in_the_later_of_two_properties_warns_that_it_reads_back_into_the_first()
    {
        CompiledBinding binding = Bind(
            ComplexRoot(
                """
                <choice>
                  <sequence><element name='a' type='xs:int'/><element name='b' type='xs:int' minOccurs='0'/></sequence>
                  <sequence><element name='b' type='xs:int'/><element name='a' type='xs:int' minOccurs='0'/></sequence>
                </choice>
                """
            )
        );
        dynamic root = binding.CreateInstance("R");
        System.Reflection.PropertyInfo second = ((Type)root.GetType()).GetProperties().Single(property => property.Name.EndsWith('2'));
        second.SetValue(root, 1);
        List<Finding> warnings = [];
        CompiledBinding.Save(CompiledBinding.NewDocument((object)root), new SaveOptions { OnWarning = warnings.Add });
        Assert.Contains("another property", Assert.Single(warnings).Message);
    }

    [Fact]
    public void Binary_date_and_time_values_are_spelled_to_match_their_patterns()
    {
        Assert.Equal("0aff", XsdTypes.HexBinary.WithPattern("[0-9a-f]*").FormatToString([10, 255]));
        Assert.Equal("2024-03-05Z", XsdTypes.Date.WithPattern(".*Z").FormatToString(new DateOnly(2024, 3, 5)));
        Assert.Equal(
            "2024-03-05T07:07:08+01:00",
            XsdTypes.DateTime.WithPattern(@".*:\d\d\+01:00").FormatToString(new DateTime(2024, 3, 5, 6, 7, 8, DateTimeKind.Utc))
        );
    }

    // The xsi:type and the value both use a prefix that the target file does not declare, or binds to another namespace.
    [Theory]
    [InlineData("")]
    [InlineData(" xmlns:p='urn:other' xmlns:xs='urn:other'")]
    public void Value_with_an_xsi_type_moved_to_another_file_keeps_both_namespaces(string declarations)
    {
        CompiledBinding binding = Bind(
            ComplexRoot("<sequence><element name='o' type='o' minOccurs='0' maxOccurs='9'/></sequence>")
                + "<complexType name='o'><sequence><element name='q' type='xs:anySimpleType'/></sequence></complexType>"
        );
        const string Xsd = "http://www.w3.org/2001/XMLSchema";
        string source = $"<r {XsiDeclaration} xmlns:p='urn:p' xmlns:xs='{Xsd}'><o><q xsi:type='xs:QName'>p:a</q></o></r>";
        dynamic moved = binding.Parse(source).Root.O[0];
        XElement saved = XElement.Parse(EditAndSave(binding, $"<r{declarations}/>", root => root.O.Add(moved))).Descendants("q").Single();
        Assert.Equal(
            [XName.Get("QName", Xsd), XName.Get("a", "urn:p")],
            [Resolve(saved.Attribute(XElementBuilder.XsiTypeName).Value), Resolve(saved.Value)]
        );

        XName Resolve(string name) => saved.GetNamespaceOfPrefix(name.Split(':')[0]) + name.Split(':')[1];
    }

    [Fact]
    public void Empty_CDATA_in_mixed_content_survives_an_edit_beside_it()
    {
        CompiledBinding binding = Bind(
            "<element name='r'><complexType mixed='true'><sequence><element name='b' type='xs:int'/></sequence></complexType></element>"
        );
        const string Xml = "<r>a<b>1</b><![CDATA[]]></r>";
        Assert.Equal(Xml.ReplaceFirst("1", "2"), EditAndSave(binding, Xml, root => root.Items[1].Value = 2));
        Assert.EndsWith("<r>a<b>1</b></r>\n", Encoding.UTF8.GetString((byte[])CompiledBinding.SaveCopyAsNewDocument(binding.Parse(Xml))));
    }

    private static string EditAndSave(CompiledBinding binding, string xml, Action<dynamic> edit)
    {
        dynamic document = binding.Parse(xml);
        Assert.Empty(document.Findings);
        edit(document.Root);
        return CompiledBinding.SaveToString(document, new SaveOptions { Strict = true });
    }
}
