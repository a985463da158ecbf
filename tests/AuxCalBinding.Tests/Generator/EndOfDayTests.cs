using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests schemas that have a value at 24:00:00.</summary>
public class EndOfDayTests
{
    private const string Declarations = """
        <element name='r'><complexType>
          <sequence>
            <element name='end' type='xs:dateTime' default='2020-02-28T24:00:00Z'/>
            <element name='shift' minOccurs='0'>
              <simpleType><restriction base='xs:time'><enumeration value='24:00:00'/></restriction></simpleType>
            </element>
          </sequence>
          <attribute name='until' type='xs:dateTime' default='2099-12-31T24:00:00'/>
          <attribute name='never' type='xs:dateTime' default='9999-12-31T24:00:00'/>
          <attribute name='closes' type='xs:time' fixed='24:00:00.0'/>
          <attribute name='text' type='xs:string' default='24:00:00'/>
        </complexType></element>
        """;

    [Fact]
    public void Default_is_the_following_midnight_and_a_string_is_left_alone()
    {
        const string Xml = "<r><end/><shift>24:00:00</shift></r>";
        dynamic document = Bind(Declarations).Parse(Xml);
        Assert.Empty(document.Findings);
        Assert.Equal(new DateTime(2020, 2, 29), document.Root.End);
        Assert.Equal(new DateTime(2100, 1, 1), document.Root.Until);
        Assert.Equal(DateTime.MaxValue, document.Root.Never);
        Assert.Equal("24:00:00", document.Root.Text);
        Assert.Equal(Xml, CompiledBinding.SaveToString(document));
    }

    [Fact]
    public void File_that_is_included_into_a_namespace_keeps_its_values()
    {
        using var folder = new TempFolder();
        folder.Write("part.xsd", SchemaWith(Declarations));
        string main = folder.Write("main.xsd", SchemaWith("<include schemaLocation='part.xsd'/>", "targetNamespace='urn:a'"));
        string code = string.Concat(BindingGenerator.Generate(new BindingRequest(main, "Bound", null)).Sources.Select(file => file.Text));
        Assert.Contains("9999-12-31T24:00:00", code);
        Assert.DoesNotContain("00:00:00", code);
    }

    [Theory]
    [InlineData("dateTime", "2099-12-31T24:00:01")]
    [InlineData("dateTime", "2099-12-31T24:00:00.5")]
    [InlineData("dateTime", "2099-02-30T24:00:00")]
    [InlineData("int", "24:00:00")]
    public void Invalid_default_is_still_an_error(string type, string value)
    {
        using var folder = new TempFolder();
        string schema = folder.Write("main.xsd", SchemaWith($"<element name='r' type='xs:{type}' default='{value}'/>"));
        Assert.Contains(
            "XSDB001",
            Assert.Single(BindingGenerator.Generate(new BindingRequest(schema, "Bound", null)).Diagnostics).ToString()
        );
    }
}
