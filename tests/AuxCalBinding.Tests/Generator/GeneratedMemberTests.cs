using System.Text.Json;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests the initial values of generated properties, and how the properties are copied and saved.</summary>
public class GeneratedMemberTests
{
    [Fact]
    public void Absent_attribute_has_its_default_in_a_loaded_and_in_a_new_object()
    {
        CompiledBinding binding = Bind(
            ComplexRoot(
                """
                <attribute name='one' type='xs:boolean' default='1'/>
                <attribute name='zero' type='xs:boolean' default='0'/>
                <attribute name='gain' type='xs:double' default='-2.5'/>
                <attribute name='side' default='right'>
                  <simpleType><restriction base='xs:string'>
                    <enumeration value='left'/><enumeration value='right'/>
                  </restriction></simpleType>
                </attribute>
                """
            )
        );
        Assert.All(new object[] { binding.Parse("<r/>").Root, binding.CreateInstance("R") }, (dynamic root) =>
            Assert.Equal<object>([true, false, -2.5, "Right"], [root.One, root.Zero, root.Gain, root.Side.ToString()])
        );
    }

    [Fact]
    public void Deep_copy_of_a_list_of_binary_values_shares_no_array()
    {
        dynamic root = Bind(ComplexRoot("<attribute name='keys'><simpleType><list itemType='xs:hexBinary'/></simpleType></attribute>"))
            .Parse("<r keys='01 02'/>")
            .Root;
        byte[][] copied = root.DeepCopy().Keys;
        copied[0][0] = 9;
        Assert.Equal(
            [
                [1],
                [2],
            ],
            (byte[][])root.Keys
        );
    }

    [Fact]
    public void Item_list_with_too_many_of_one_element_is_not_saved()
    {
        CompiledBinding binding = Bind(
            "<element name='r'><complexType mixed='true'>"
                + "<sequence><element name='a' type='xs:int' maxOccurs='2'/></sequence></complexType></element>"
        );
        dynamic document = binding.Parse("<r><a>1</a><a>2</a></r>");
        document.Root.Items.Add(document.Root.Items[0].DeepCopy());
        Assert.Throws<SaveRefusedException>(() => CompiledBinding.Save(document));
    }

    [Fact]
    public void Mixed_content_without_a_required_child_of_its_all_group_is_not_saved()
    {
        CompiledBinding binding = Bind(
            """
            <element name='r'><complexType mixed='true'>
              <all><element name='a' type='xs:int'/><element name='b' type='xs:int'/></all>
            </complexType></element>
            """
        );
        dynamic document = binding.Parse("<r><a>1</a><b>2</b></r>");
        document.Root.Items.RemoveAt(1);
        SaveRefusedException refusal = Assert.Throws<SaveRefusedException>(() => CompiledBinding.Save(document));
        Assert.Equal(["missing-element"], refusal.Findings.Rules());
    }

    [Fact]
    public void Infinite_double_round_trips_through_JSON()
    {
        object root = Bind(ComplexRoot("<attribute name='a' type='xs:double' use='required'/>")).Parse("<r a='-INF'/>").Root;
        dynamic again = JsonSerializer.Deserialize(JsonSerializer.Serialize(root), root.GetType());
        Assert.Equal(double.NegativeInfinity, (double)again.A);
    }

    [Theory]
    [InlineData("a\rb")]
    [InlineData("a]]>b")]
    public void Text_that_a_CDATA_section_cannot_hold_replaces_one_and_reads_back(string text)
    {
        CompiledBinding binding = Bind(ComplexRoot("<sequence><element name='a' type='xs:string'/></sequence>"));
        dynamic document = binding.Parse("<r><a><![CDATA[old]]></a></r>");
        document.Root.A = text;
        Assert.Equal(text, (string)binding.Parse((string)CompiledBinding.SaveToString(document)).Root.A);
    }
}
