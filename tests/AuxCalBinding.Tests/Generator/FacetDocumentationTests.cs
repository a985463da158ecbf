using System.Text.RegularExpressions;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests that the doc comment of a generated property states its facets.</summary>
public class FacetDocumentationTests
{
    private const string Declarations = """
        <simpleType name='percent'><restriction base='xs:int'><minInclusive value='0'/><maxInclusive value='100'/></restriction></simpleType>
        <simpleType name='small'><restriction base='percent'><maxInclusive value='9'/></restriction></simpleType>
        <simpleType name='code'>
          <restriction base='xs:string'><maxLength value='8'/><pattern value='[&lt;a]+'/><pattern value='b&#10;'/></restriction>
        </simpleType>
        <simpleType name='odd'><restriction base='xs:int'><enumeration value='1'/><enumeration value='3'/></restriction></simpleType>
        <simpleType name='state'><restriction base='xs:string'><enumeration value='open'/></restriction></simpleType>
        <element name='share' type='percent'/>
        <element name='r'><complexType>
          <sequence>
            <element name='derived' type='small'/>
            <element name='words'><simpleType><list itemType='odd'/></simpleType></element>
            <element name='either'><simpleType><union memberTypes='small state'/></simpleType></element>
            <element name='state' type='state'/>
            <element name='wrapper'><complexType>
              <sequence><element name='one' type='small' maxOccurs='9'/></sequence><attribute name='count' type='xs:int' use='required'/>
            </complexType></element>
            <choice maxOccurs='9'><element name='a' type='odd'/><element name='b' type='xs:int'/></choice>
          </sequence>
          <attribute name='code' type='code'/>
        </complexType></element>
        """;

    [Theory]
    [InlineData("R", "Derived", "Facets: maxInclusive 9; minInclusive 0.")]
    [InlineData("R", "Words", "Facets of each item: enumeration \"1\", \"3\".")]
    [InlineData(
        "R",
        "Either",
        "Facets of the union's int member: maxInclusive 9; minInclusive 0. Facets of the union's string member: enumeration \"open\"."
    )]
    [InlineData("R", "State", "")]
    [InlineData("R", "Wrapper", "Facets: maxInclusive 9; minInclusive 0.")]
    [InlineData("R", "Code", "Facets: maxLength 8; pattern \"[&lt;a]+\" or \"b\\u000A\".")]
    [InlineData("RItem", "Value", "Facets: enumeration \"1\", \"3\".")]
    [InlineData("Share", "Value", "Facets: minInclusive 0; maxInclusive 100.")]
    public void Remarks_state_the_facets_of_a_property(string className, string property, string expected)
    {
        string code = Bind(Declarations).Sources.Single(source => source.Name == $"{className}.g.cs").Text;
        string unwrapped = Regex.Replace(code, @"\n */// (?!<remarks>)", " ");
        Match declaration = Regex.Match(unwrapped, $@"(<remarks>(.*)</remarks>\s+)?(\[.*\]\s+)?public .* {property} {{ get");
        Assert.True(declaration.Success);
        Assert.Equal(expected, declaration.Groups[2].Value.Trim());
    }
}
