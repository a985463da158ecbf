using System.Xml.Linq;
using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests content models in which a child can match both an element and a wildcard.</summary>
public class WildcardPrecedenceTests
{
    private const string Any = "<any processContents='lax' minOccurs='0' maxOccurs='unbounded'/>";
    private const string Label = "<element name='label' type='xs:string'/>";
    private const string Zoom = "<element name='zoom' type='xs:int' minOccurs='0'/>";
    private const string ElementFirst = $"<sequence>{Label}{Zoom}{Any}</sequence>";
    private const string WildcardFirst = $"<sequence>{Label}{Any}{Zoom}</sequence>";

    private static string Save(object document) => CompiledBinding.SaveToString(document);

    private static void AssertMisreadIsRefused(object document)
    {
        Finding error = Assert.Single(Assert.Throws<SaveRefusedException>(() => Save(document)).Findings);
        Assert.Equal("content-model", error.Rule);
        Assert.Contains("read back", error.Message);
    }

    [Theory]
    [InlineData(ElementFirst, "<label/><zoom>2</zoom><tilt/>", 2, "tilt")]
    [InlineData(ElementFirst, "<label/><zoom>2</zoom><zoom>3</zoom>", 2, "zoom")]
    [InlineData(ElementFirst, "<label/><tilt/><zoom>3</zoom>", null, "tilt zoom")]
    [InlineData(WildcardFirst, "<label/><tilt/><zoom>2</zoom>", 2, "tilt")]
    [InlineData(WildcardFirst, "<label/><label/>", null, "label")]
    public void Child_belongs_to_the_element_wherever_that_can_come(string model, string children, int? zoom, string others)
    {
        dynamic document = Bind(ComplexRoot(model)).Parse($"<r>{children}</r>");
        Assert.Empty(document.Findings);
        Assert.Equal(zoom, (int?)document.Root.Zoom);
        Assert.Equal(others, string.Join(' ', ((List<XElement>)document.Root.Any).Select(element => element.Name)));
        Assert.Equal($"<r>{children}</r>", Save(document));
    }

    [Theory]
    [InlineData(ElementFirst)]
    [InlineData(WildcardFirst)]
    public void Invalid_value_does_not_fall_to_the_wildcard(string model) =>
        Assert.Equal("invalid-number", Assert.Single(Bind(ComplexRoot(model)).GetFindings("<r><label/><zoom>far</zoom></r>")).Rule);

    [Fact]
    public void Element_takes_precedence_after_an_error_too()
    {
        dynamic document = Bind(ComplexRoot(WildcardFirst)).Parse("<r><tilt/><zoom>2</zoom></r>"u8.ToArray(), BoundFiles.Lenient);
        Assert.Equal(2, (int?)document.Root.Zoom);
    }

    [Theory]
    [InlineData(ElementFirst, "<r><label/></r>")]
    [InlineData(WildcardFirst, "<r><label/></r>")]
    [InlineData(ElementFirst, "<r unknown='1'><label/></r>")]
    public void Wildcard_content_that_would_be_read_as_the_element_is_refused(string model, string xml)
    {
        dynamic document = Bind(ComplexRoot(model)).Parse(xml);
        document.Root.Any.Add(new XElement("zoom", 3));
        AssertMisreadIsRefused(document);
        AssertMisreadIsRefused(CompiledBinding.NewDocument((object)document.Root));
    }

    [Fact]
    public void Removal_that_moves_wildcard_content_into_the_place_of_the_element_is_refused()
    {
        CompiledBinding binding = Bind(ComplexRoot(ElementFirst));
        dynamic withoutElement = binding.Parse("<r><label/><zoom>2</zoom><zoom>3</zoom></r>");
        withoutElement.Root.Zoom = null;
        AssertMisreadIsRefused(withoutElement);

        dynamic withoutSibling = binding.Parse("<r><label/><tilt/><zoom>3</zoom></r>");
        withoutSibling.Root.Any.RemoveAt(0);
        AssertMisreadIsRefused(withoutSibling);
    }

    [Fact]
    public void Element_that_is_set_is_written_before_its_namesake_in_the_wildcard()
    {
        dynamic document = Bind(ComplexRoot(ElementFirst)).Parse("<r><label/><tilt/><zoom>3</zoom></r>");
        document.Root.Zoom = 2;
        Assert.Equal("<r><label/><zoom>2</zoom><tilt/><zoom>3</zoom></r>", Save(document));
    }

    [Fact]
    public void Element_that_would_be_read_as_wildcard_content_is_refused()
    {
        dynamic document = Bind(ComplexRoot($"<sequence><sequence minOccurs='0'>{Label}{Zoom}</sequence>{Any}</sequence>")).Parse("<r/>");
        document.Root.Zoom = 2;
        AssertMisreadIsRefused(document);
    }

    [Fact]
    public void Wildcard_item_that_would_be_read_as_another_kind_of_item_is_refused()
    {
        CompiledBinding binding = Bind(ComplexRoot($"<choice maxOccurs='unbounded'><any processContents='skip'/>{Label}</choice>"));
        dynamic document = binding.Parse("<r><label>a</label></r>");
        Assert.Equal("a", document.Root.Items[0].Value);
        document.Root.Items.Add(binding.CreateInstance("RItem+Any", new XElement("label")));
        AssertMisreadIsRefused(document);
    }

    [Theory]
    [InlineData($"{Zoom}\n{Zoom}{Any}", "a child 'zoom' can match this element")]
    [InlineData($"{Zoom}{Any}\n{Any}", "a child can match this wildcard")]
    [InlineData($"{Any}{Zoom}\n<any namespace='##other'/>", "a child can match this wildcard")]
    [InlineData("<any namespace='urn:a urn:b' minOccurs='0'/>\n<any namespace='urn:b'/>", "a child can match this wildcard")]
    [InlineData($"<element name='zoom' type='xs:int' maxOccurs='3'/>\n{Zoom}", "a child 'zoom' can match this element")]
    public void Two_elements_or_two_wildcards_that_compete_are_an_error_at_the_second(string particles, string cause)
    {
        using var folder = new TempFolder();
        string schema = folder.Write("main.xsd", SchemaWith(ComplexRoot($"<sequence>{particles}</sequence>")));
        var error = Assert.Single(BindingGenerator.Generate(new BindingRequest(schema, "Bound", null)).Diagnostics);
        Assert.Contains($"error XSDB001: The content model is ambiguous: {cause}", error.ToString());
        Assert.Equal(3, error.Line);
    }

    [Theory]
    [InlineData($"{Zoom}{Any}{Label}{Any}")]
    [InlineData($"{Zoom}<any namespace='##local' minOccurs='0'/><any namespace='##other'/>")]
    [InlineData($"<element name='zoom' type='xs:int' minOccurs='2' maxOccurs='2'/>{Zoom}{Any}")]
    public void Particles_that_cannot_compete_are_bound(string particles)
    {
        using var folder = new TempFolder();
        string schema = folder.Write("main.xsd", SchemaWith(ComplexRoot($"<sequence>{particles}</sequence>")));
        Assert.Empty(BindingGenerator.Generate(new BindingRequest(schema, "Bound", null)).Diagnostics);
    }
}
