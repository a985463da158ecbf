using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests the <c>root</c> and <c>internal</c> settings, which limit what a binding generates and exports.</summary>
public class RootSettingTests
{
    private const string Declarations = """
        <element name='order'><complexType><sequence>
          <element ref='shape' minOccurs='0'/><element name='tool' type='tool' minOccurs='0'/>
        </sequence></complexType></element>
        <element name='shape' type='shapeType' abstract='true'/><complexType name='shapeType'/>
        <element name='circle' type='shapeType' substitutionGroup='shape'/>
        <complexType name='thing'><attribute name='id' type='xs:int'/></complexType>
        <complexType name='tool'><complexContent><extension base='thing'/></complexContent></complexType>
        <complexType name='toy'><complexContent><extension base='thing'/></complexContent></complexType>
        <complexType name='drillType'><complexContent><extension base='tool'/></complexContent></complexType>
        <element name='drill' type='drillType'/>
        <element name='invoice'><complexType><attribute name='state' type='state'/></complexType></element>
        <simpleType name='state'><restriction base='xs:string'><enumeration value='paid'/></restriction></simpleType>
        <complexType name='price'>
          <simpleContent><extension base='xs:int'><attribute name='id' type='xs:int'/></extension></simpleContent>
        </complexType>
        <element name='total' type='xs:int'/>
        <element name='lax'><complexType><sequence><any processContents='lax'/></sequence></complexType></element>
        <element name='strict'><complexType><sequence><any/></sequence></complexType></element>
        """;

    [Theory]
    [InlineData("order", "Circle Drill Order Shape Thing Tool")]
    [InlineData("invoice", "Invoice State")]
    [InlineData("circle {}invoice", "Circle Invoice Shape State")]
    [InlineData("lax", "Lax")]
    public void Only_what_the_roots_reach_is_generated(string roots, string types) =>
        Assert.Equal(types.Split(' '), Bind(roots).Assembly.GetExportedTypes().Select(type => type.Name).Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("order", $"<order {TestSchemas.XsiDeclaration}><circle/><tool xsi:type='drillType' id='1'/></order>", true)]
    [InlineData("order", $"<order {TestSchemas.XsiDeclaration}><tool xsi:type='toy'/></order>", false)]
    [InlineData("order", "<drill id='1'/>", true)]
    [InlineData("strict", "<strict><invoice state='paid'/></strict>", true)]
    [InlineData("strict", "<strict><invoice state='lost'/></strict>", false)]
    [InlineData("lax", "<lax><invoice state='paid'/></lax>", true)]
    [InlineData("lax", $"<lax {TestSchemas.XsiDeclaration}><other xsi:type='toy' id='x'/></lax>", false)]
    [InlineData("lax toy", $"<lax {TestSchemas.XsiDeclaration}><other xsi:type='toy' id='1'/></lax>", true)]
    [InlineData("lax toy", $"<lax {TestSchemas.XsiDeclaration}><other xsi:type='toy' id='x'/></lax>", false)]
    [InlineData("lax price", $"<lax {TestSchemas.XsiDeclaration}><other xsi:type='price' id='1'>2</other></lax>", true)]
    [InlineData("lax", $"<lax {TestSchemas.XsiDeclaration}><other xsi:type='price' id='x'>2</other></lax>", false)]
    [InlineData("total", $"<total {TestSchemas.XsiDeclaration} xsi:type='price' id='1'>2</total>", true)]
    [InlineData("total", $"<total {TestSchemas.XsiDeclaration} xsi:type='price' id='x'>2</total>", false)]
    [InlineData("lax invoice", "<lax><invoice state='lost'/></lax>", false)]
    public void File_is_validated_against_what_the_roots_reach(string roots, string xml, bool isValid)
    {
        CompiledBinding binding = Bind(roots);
        Assert.Equal(isValid, binding.GetFindings(xml).Count == 0);
        if (isValid)
        {
            Assert.Equal(xml, (string)CompiledBinding.SaveToString(binding.Parse(xml)));
        }
    }

    [Theory]
    [InlineData("absent")]
    [InlineData("toy")]
    public void Roots_that_name_no_global_element_are_an_error(string root)
    {
        using var folder = new TempFolder();
        string settings = folder.Write("binding.xml", $"<binding>\n<root name='{root}'/></binding>");
        GeneratorDiagnostic error = Assert.Single(
            BindingGenerator
                .Generate(new BindingRequest(folder.Write("main.xsd", TestSchemas.SchemaWith(Declarations)), "Bound", settings))
                .Diagnostics
        );
        Assert.Equal((GeneratorErrorCode.InvalidConfiguration, settings, 2), (error.Code, error.Path, error.Line));
    }

    [Fact]
    public void Internal_binding_exports_no_type_and_round_trips()
    {
        const string Mixed =
            "<element name='text'><complexType mixed='true'><sequence><element ref='invoice'/></sequence></complexType></element>";
        const string Xml = "<text>a<invoice state='paid'/></text>";
        CompiledBinding binding = TestSchemas.Bind(Declarations + Mixed, "<binding internal='true'/>");
        Assert.Empty(binding.Assembly.GetExportedTypes());

        // Save is called by reflection, because dynamic cannot see the members of another assembly's internal types.
        object document = binding.Parse(Xml);
        Assert.Equal(
            Xml,
            Encoding.UTF8.GetString(
                CaptureBytes(stream =>
                    document.GetType().GetMethod("Save", [typeof(Stream), typeof(SaveOptions)]).Invoke(document, [stream, null])
                )
            )
        );
    }

    private static CompiledBinding Bind(string roots) =>
        TestSchemas.Bind(Declarations, $"<binding>{string.Concat(roots.Split(' ').Select(root => $"<root name='{root}'/>"))}</binding>");
}
