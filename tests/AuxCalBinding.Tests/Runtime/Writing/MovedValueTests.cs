using System.Xml.Linq;
using AuxCalBinding.Fuzz.Plain;
using AuxCalBinding.Tests.Generator;
using static AuxCalBinding.Tests.Support.BoundFiles;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>What has no text of its own, or needs that around it, is not changed in silence by a move.</summary>
public class MovedValueTests
{
    private const string Nine = "2020-01-01T00:00:00.123456789+02:00";

    [Theory]
    [InlineData("<amount unit='m'>1</amount><amount unit='km'>2</amount>", true)]
    [InlineData("<amount>1</amount><amount>2</amount><odd/>", false)]
    [InlineData("<amount unit='m'>1</amount><amount unit='km'>3</amount>", false)]
    public void An_edit_that_looks_like_a_move_warns_if_text_depends_on_it(string amounts, bool warns)
    {
        BoundDocument<Site> document = Parse<Site>($"<site>{amounts}</site>");
        document.Root.Amount = [.. document.Root.Amount.Select(amount => 2 * amount)];
        Assert.Equal(warns ? ["content-dropped"] : [], document.Warnings());
    }

    [Theory]
    [InlineData("00.000000001Z", "00.000000002Z", true)]
    [InlineData("00.000000001Z", "00.000000001Z", false)]
    [InlineData("00.000000001Z", "01.000000002Z", false)]
    public void Removing_one_of_two_values_that_only_their_text_tells_apart_warns(string first, string second, bool warns)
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
    public void A_nil_that_is_not_allowed_changes_nothing()
    {
        CompiledBinding binding = Schemas.Bind(
            "<element name='r'><complexType><sequence><element name='a' type='xs:int' minOccurs='3' maxOccurs='9'/></sequence></complexType></element>"
        );
        dynamic document = binding.Parse($"<r {Schemas.Instance} xsi:nil='true'><a xsi:nil='true'>01</a><a>2</a></r>");
        document.Root.A.Reverse();
        Assert.Equal($"<r {Schemas.Instance} xsi:nil='true'><a>2</a><a xsi:nil='true'>01</a></r>", (string)CompiledBinding.Text(document));
    }

    [Fact]
    public void A_nearest_value_in_another_property_warns()
    {
        BoundDocument<Site> document = Parse<Site>($"<site><seen>{Nine}</seen></site>");
        document.Root.Spare = new Mast { Built = document.Root.Seen[0].AddDays(1) };
        Assert.Empty(document.Warnings());
        (document.Root.Spare.Built, document.Root.Seen) = (document.Root.Seen[0], []);
        Assert.Equal(["content-dropped"], document.Warnings());
    }

    [Theory]
    [InlineData("")]
    [InlineData(" xmlns:z='urn:wrong'")]
    public void A_part_of_untyped_XML_brings_the_prefixes_of_its_values(string declaration)
    {
        foreach (bool goesDeep in (bool[])[false, true])
        {
            XElement part = Parse<Site>("<site xmlns:z='urn:z'><a xmlns='urn:other'><b><c>z:name</c></b></a></site>")
                .Root.Any[0]
                .Elements()
                .First();
            part.Remove();
            string saved = Edited<Site>($"<site{declaration}><d xmlns='urn:other'/></site>", site =>
            {
                Action<XElement> add = goesDeep ? site.Any[0].Add : site.Any.Add;
                add(part);
            });
            Assert.Equal("urn:z", XElement.Parse(saved).Descendants("{urn:other}c").Single().GetNamespaceOfPrefix("z"));
        }
    }

    [Fact]
    public void An_attribute_of_a_wildcard_brings_the_prefix_of_its_value()
    {
        Site home = Parse<Site>("<site xmlns:y='urn:y' xmlns:z='urn:z' y:a='z:name'/>").Root.DeepCopy();
        Assert.Equal("urn:z", XElement.Parse(new BoundDocument<Site>(home).Text()).GetNamespaceOfPrefix("z"));
        Assert.Equal(
            "urn:z",
            XElement.Parse(Edited<Site>("<site/>", site => site.OtherAttributes = home.OtherAttributes)).GetNamespaceOfPrefix("z")
        );

        BoundDocument<Site> taken = Parse<Site>("<site xmlns:z='urn:wrong'/>");
        taken.Root.OtherAttributes = home.OtherAttributes;
        Assert.Equal(["content-dropped"], taken.Warnings());
    }

    [Fact]
    public void The_list_for_a_wildcard_can_declare_a_prefix() =>
        Assert.Equal(
            "<site xmlns:z=\"urn:z\"/>",
            Edited<Site>("<site/>", site => site.OtherAttributes.Add(new XAttribute(XNamespace.Xmlns + "z", "urn:z")))
        );

    [Theory]
    [InlineData("Bolt", true)]
    [InlineData("nut", true)]
    [InlineData("r", false)]
    [InlineData("bolt", false)]
    public void A_member_that_an_object_cannot_be_warns_unless_it_is_of_another_group(string name, bool warns)
    {
        CompiledBinding binding = Schemas.Bind(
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
