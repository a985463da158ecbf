using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests the <c>count</c>, <c>exact</c>, <c>schema</c> and <c>rename</c> settings of a binding's configuration.</summary>
public sealed class SettingTests : IDisposable
{
    private const string CountedWrapper = """
        <element name='r'><complexType><sequence><element name='votes' type='votes'/></sequence></complexType></element>
        <complexType name='votes'>
          <sequence><element name='name' type='xs:string' maxOccurs='9'/></sequence><attribute name='count' type='xs:int'/>
        </complexType>
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<binding count='false'/>")]
    [InlineData("<binding><type name='votes' count='false'/></binding>")]
    public void Count_false_makes_a_count_attribute_an_ordinary_property(string settings)
    {
        const string Xml = "<r><votes count='70'><name>a</name></votes></r>";
        Assert.Equal(["count-mismatch"], Bind(CountedWrapper).GetFindings(Xml).Rules());

        dynamic document = Bind(CountedWrapper, settings).Parse(Xml);
        Assert.Empty(document.Findings);
        document.Root.Votes.Name.Add("b");
        Assert.Equal(70, (int)document.Root.Votes.Count);
        Assert.Equal(Xml.ReplaceFirst("</votes>", "<name>b</name></votes>"), (string)CompiledBinding.SaveToString(document));
    }

    [Fact]
    public void A_copy_leaves_out_an_optional_count_if_its_original_did()
    {
        CompiledBinding binding = Bind(CountedWrapper);
        Assert.Equal(
            [false, true],
            ((string[])["", " count='1'"]).Select(count => CopyOf($"<r><votes{count}><name/></votes></r>").Contains("count"))
        );

        string CopyOf(string xml) => Encoding.UTF8.GetString((byte[])CompiledBinding.SaveCopyAsNewDocument(binding.Parse(xml)));
    }

    [Theory]
    [InlineData("date", "2024-03-05+01:00", "<binding exact='true'/>")]
    [InlineData("dateTime", "2024-03-05T06:07:08.123456789", "<binding><type name='r' exact='true'/></binding>")]
    [InlineData("decimal", "0.123456789012345678901234567890123", "<binding exact='true'/>")]
    public void Exact_type_holds_a_value_for_which_the_default_type_gives_a_precision_warning(string type, string text, string settings)
    {
        dynamic nearest = Bind(SimpleRoot(type)).Parse($"<r>{text}</r>");
        Finding warning = Assert.Single((IReadOnlyList<Finding>)nearest.Findings);
        Assert.Equal(("precision", Severity.Warning), (warning.Rule, warning.Severity));
        Assert.Contains(text, Encoding.UTF8.GetString((byte[])CompiledBinding.SaveCopyAsNewDocument(nearest)));

        dynamic exact = Bind(SimpleRoot(type), settings).Parse($"<r>{text}</r>");
        Assert.Empty(exact.Findings);
        Assert.Equal(text, (string)exact.Root.Value.ToString());
    }

    [Theory]
    [InlineData("schemaLocation='http://example.invalid/parts.xsd'", "location='http://example.invalid/parts.xsd'")]
    [InlineData("schemaLocation='http://example.invalid/parts.xsd'", "namespace='urn:parts'")]
    [InlineData("", "namespace='urn:parts'")]
    public void An_import_is_mapped_to_a_local_file(string schemaLocation, string key)
    {
        string copy = _folder.Write("parts.xsd", SchemaWith("<element name='part' type='xs:int'/>", "targetNamespace='urn:parts'"));
        string schema = _folder.Write(
            "main.xsd",
            SchemaWith(
                $"<import namespace='urn:parts' {schemaLocation}/>" + ComplexRoot("<sequence><element ref='p:part'/></sequence>"),
                "xmlns:p='urn:parts'"
            )
        );
        Assert.Equal(
            schemaLocation == "" ? GeneratorErrorCode.InvalidSchema : GeneratorErrorCode.MissingFile,
            BindingGenerator.Generate(new BindingRequest(schema, "Bound")).Diagnostics[0].Code
        );

        string settings = _folder.Write("binding.xml", $"<binding><schema {key} file='parts.xsd'/></binding>");
        Assert.Contains(copy, BindingGenerator.Generate(new BindingRequest(schema, "Bound", settings)).Inputs);
        Assert.Equal(1, (int)new CompiledBinding(schema, settings).Parse("<r><part xmlns='urn:parts'>1</part></r>").Root.Part);
    }

    [Fact]
    public void Rename_with_a_namespace_applies_only_to_the_type_in_that_namespace()
    {
        const string Part = "<complexType name='part'/>";
        _folder.Write("parts.xsd", SchemaWith(Part, "targetNamespace='urn:parts'"));
        string content = ComplexRoot("<sequence><element name='a' type='part'/><element name='b' type='p:part'/></sequence>");
        var binding = new CompiledBinding(
            _folder.Write(
                "main.xsd",
                SchemaWith($"<import namespace='urn:parts' schemaLocation='parts.xsd'/>{Part}{content}", "xmlns:p='urn:parts'")
            ),
            _folder.Write("binding.xml", "<binding><type name='{urn:parts}part' rename='Spare'/></binding>")
        );
        Assert.Equal(["Part", "Spare"], binding.Assembly.GetType("Bound.R").GetProperties().Select(property => property.PropertyType.Name));
    }

    [Theory]
    [InlineData("<type name='votes' exact='true'/>")]
    [InlineData("<type name='r' count='false'/>")]
    [InlineData("<type name='votes' count='no'/>")]
    [InlineData("<schema file='main.xsd'/>")]
    [InlineData("<schema namespace='urn:x' file='absent.xsd'/>")]
    public void Inapplicable_or_incomplete_setting_is_an_error(string setting)
    {
        var request = new BindingRequest(
            _folder.Write("main.xsd", SchemaWith(CountedWrapper)),
            "Bound",
            _folder.Write("binding.xml", $"<binding>\n{setting}</binding>")
        );
        GeneratorDiagnostic error = Assert.Single(BindingGenerator.Generate(request).Diagnostics);
        Assert.Equal((GeneratorErrorCode.InvalidConfiguration, 2), (error.Code, error.Line));
    }
}
