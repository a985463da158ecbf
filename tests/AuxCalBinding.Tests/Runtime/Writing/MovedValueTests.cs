using System.Xml.Linq;
using AuxCalBinding.Fuzz.Plain;
using AuxCalBinding.Tests.Generator;
using static AuxCalBinding.Tests.Support.BoundFiles;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>Moving a value that has no origin, or that depends on its surroundings, keeps its meaning or gives a warning.</summary>
public class MovedValueTests
{
    private const string TimeWithNineDigits = "2020-01-01T00:00:00.123456789+02:00";

    [Theory]
    [InlineData("<amount unit='m'>1</amount><amount unit='km'>2</amount>", true)]
    [InlineData("<amount>1</amount><amount>2</amount><odd/>", false)]
    [InlineData("<amount unit='m'>1</amount><amount unit='km'>3</amount>", false)]
    public void Edit_that_looks_like_a_move_warns_if_the_elements_hold_more_than_their_values(string amounts, bool warns)
    {
        BoundDocument<Site> document = Parse<Site>($"<site>{amounts}</site>");
        document.Root.Amount = [.. document.Root.Amount.Select(amount => 2 * amount)];
        Assert.Equal(warns ? ["content-dropped"] : [], document.Warnings());
    }

    [Theory]
    [InlineData("00.000000001Z", "00.000000002Z", true)]
    [InlineData("00.000000001Z", "00.000000001Z", false)]
    [InlineData("00.000000001Z", "01.000000002Z", false)]
    public void Removing_one_of_two_equal_values_warns_if_their_texts_differ(string first, string second, bool warns)
    {
        BoundDocument<Site> document = Parse<Site>(
            $"<site><seen>2020-01-01T00:00:{first}</seen><seen>2020-01-01T00:00:{second}</seen></site>"
        );
        document.Root.Seen.Reverse();
        Assert.Empty(document.Warnings());
        document.Root.Seen.RemoveAt(0);
        Assert.Equal(warns ? ["content-dropped"] : [], document.Warnings());
    }

    [Fact]
    public void Xsi_nil_on_an_element_that_is_not_nillable_is_kept_and_has_no_effect()
    {
        CompiledBinding binding = TestSchemas.Bind(
            "<element name='r'><complexType><sequence><element name='a' type='xs:int' minOccurs='3' maxOccurs='9'/></sequence></complexType></element>"
        );
        dynamic document = binding.Parse($"<r {TestSchemas.XsiDeclaration} xsi:nil='true'><a xsi:nil='true'>01</a><a>2</a></r>");
        document.Root.A.Reverse();
        Assert.Equal(
            $"<r {TestSchemas.XsiDeclaration} xsi:nil='true'><a>2</a><a xsi:nil='true'>01</a></r>",
            (string)CompiledBinding.SaveToString(document)
        );
    }

    [Fact]
    public void Moving_a_rounded_time_to_another_property_warns()
    {
        BoundDocument<Site> document = Parse<Site>($"<site><seen>{TimeWithNineDigits}</seen></site>");
        document.Root.Spare = new Mast { Built = document.Root.Seen[0].AddDays(1) };
        Assert.Empty(document.Warnings());
        document.Root.Spare.Built = document.Root.Seen[0];
        document.Root.Seen = [];
        Assert.Equal(["content-dropped"], document.Warnings());
    }

    [Theory]
    [InlineData("")]
    [InlineData(" xmlns:z='urn:wrong'")]
    public void Moved_XElement_declares_the_prefixes_that_its_values_use(string declaration)
    {
        foreach (bool isNested in (bool[])[false, true])
        {
            XElement part = Parse<Site>("<site xmlns:z='urn:z'><a xmlns='urn:other'><b><c>z:name</c></b></a></site>")
                .Root.Any[0]
                .Elements()
                .First();
            part.Remove();
            string saved = Edited<Site>($"<site{declaration}><d xmlns='urn:other'/></site>", site =>
            {
                Action<XElement> add = isNested ? site.Any[0].Add : site.Any.Add;
                add(part);
            });
            Assert.Equal("urn:z", XElement.Parse(saved).Descendants("{urn:other}c").Single().GetNamespaceOfPrefix("z"));
        }
    }

    [Fact]
    public void Moved_wildcard_attribute_declares_the_prefix_of_its_value_or_warns()
    {
        Site source = Parse<Site>("<site xmlns:y='urn:y' xmlns:z='urn:z' y:a='z:name'/>").Root.DeepCopy();
        Assert.Equal("urn:z", XElement.Parse(new BoundDocument<Site>(source).Text()).GetNamespaceOfPrefix("z"));
        Assert.Equal(
            "urn:z",
            XElement.Parse(Edited<Site>("<site/>", site => site.OtherAttributes = source.OtherAttributes)).GetNamespaceOfPrefix("z")
        );

        BoundDocument<Site> withPrefixInUse = Parse<Site>("<site xmlns:z='urn:wrong'/>");
        withPrefixInUse.Root.OtherAttributes = source.OtherAttributes;
        Assert.Equal(["content-dropped"], withPrefixInUse.Warnings());
    }

    [Fact]
    public void Xmlns_attribute_in_the_wildcard_list_declares_a_prefix() =>
        Assert.Equal(
            "<site xmlns:z=\"urn:z\"/>",
            Edited<Site>("<site/>", site => site.OtherAttributes.Add(new XAttribute(XNamespace.Xmlns + "z", "urn:z")))
        );

    [Theory]
    [InlineData("Bolt", true)]
    [InlineData("nut", true)]
    [InlineData("r", false)]
    [InlineData("bolt", false)]
    public void ElementName_that_does_not_fit_the_object_warns_unless_it_is_outside_the_substitution_group(string name, bool warns)
    {
        CompiledBinding binding = TestSchemas.Bind(
            """
            <element name='r'><complexType><sequence><element ref='part'/></sequence></complexType></element>
            <element name='part' type='item'/>
            <element name='bolt' type='item' substitutionGroup='part'/>
            <element name='nut' type='ring' substitutionGroup='part'/>
            <complexType name='item'/>
            <complexType name='ring'><complexContent><extension base='item'><attribute name='size'/></extension></complexContent></complexType>
            """
        );
        dynamic document = binding.Parse("<r><bolt/></r>");
        ((ISubstitute)document.Root.Part).ElementName = name;
        List<Finding> warnings = [];
        document.Save(Stream.Null, new SaveOptions { OnWarning = warnings.Add });
        Assert.Equal(warns ? ["content-model"] : [], warnings.Rules());
    }
}
