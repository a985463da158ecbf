using System.Xml.Linq;
using AuxCalBinding.Tests.Sensors;
using static AuxCalBinding.Tests.Runtime.Writing.NetworkFiles;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>A save is refused for the errors that the loaded file did not have, and for no others.</summary>
public class NewErrorTests
{
    private const string BadCountry = $"{Required}<country>Norway</country>";

    [Theory]
    [InlineData($"{Required}<country/>", false, "facet")]
    [InlineData(BadCountry, false, "facet")]
    [InlineData("<code>B</code>", true, "missing-element")]
    [InlineData($"{Required}<!-- a -- b -->", false, "malformed-xml")]
    public void Imported_error_is_refused(string station, bool isLenient, string rule) =>
        Assert.Equal([rule], WithImported(station, isLenient).Refusals());

    [Fact]
    public void New_error_is_refused_behind_more_old_ones_than_are_listed()
    {
        var document = Load($"<links>{Many(150, n => $"<link name='{n}' to='gone{n}'/>")}<link name='last' to='0'/></links>");
        document.Root.Links.Link[5].To = null;
        Assert.Empty(document.Warnings());

        document.Root.Links.Link[^1].To = "typo";
        Assert.Equal(["identity"], document.Refusals());
    }

    [Fact]
    public void Incomplete_object_takes_an_edit_that_adds_no_error()
    {
        var document = Load("<station><code>A</code></station>", isLenient: true);
        document.Root.Station[0].Country = "NO";
        Assert.Equal("<network><station><code>A</code><country>NO</country></station></network>", document.Text());
    }

    [Fact]
    public void Supplying_a_misspelled_element_is_no_new_error()
    {
        var document = Load("<station><code>A</code><heigth>1</heigth></station>", isLenient: true);
        document.Root.Station[0].Height = 2;
        Assert.Empty(document.Warnings());
    }

    [Fact]
    public void Same_rule_for_another_member_is_new()
    {
        var document = Load("<station><code>A</code></station>", isLenient: true);
        document.Root.Station[0].Height = 1;
        document.Root.Station[0].Code = null;
        Assert.Contains("missing-element", document.Refusals());
    }

    [Fact]
    public void Same_error_in_another_object_is_new()
    {
        var document = Load($"<station>{BadCountry}</station><station>{Required}</station>");
        document.Root.Station[0].Country = null;
        document.Root.Station[1].Country = "Norway";
        Assert.Equal(["facet"], document.Refusals());
    }

    [Fact]
    public void Error_moves_with_its_object_but_a_copy_of_it_is_new()
    {
        var document = Load($"<station>{BadCountry}</station>");
        document.Root.Main = document.Root.Station[0].DeepCopy();
        Assert.Equal(["facet"], document.Refusals());

        document.Root.Station.Clear();
        Assert.Empty(document.Warnings());
    }

    [Fact]
    public void Replacement_does_not_inherit_an_error()
    {
        var document = Load($"<main>{BadCountry}</main>");
        document.Root.Main = new Station
        {
            Code = "B",
            Height = 1,
            Country = "Norway",
        };
        Assert.Equal(["facet"], document.Refusals());
    }

    [Fact]
    public void Reordering_duplicate_keys_is_no_new_error()
    {
        var document = Load("<links><link name='a'/><link name='a' to='a'/></links>");
        document.Root.Links.Link.Reverse();
        Assert.Empty(document.Warnings());
    }

    [Fact]
    public void Old_error_is_recognised_after_its_text_has_shifted_in_the_output()
    {
        // The children are out of order, and their new parent comes from a file with other line ends and a prefix of its own.
        var document = Load($"\r\n <station>\r\n  <country>Norway</country>\r\n  {Required}\r\n </station>\r\n");
        Station parent = Load($"\n<station xmlns:o='urn:other'>\n{Required}\n<o:a/>\n</station>\n").Root.Station[0];
        parent.Part.Add(document.Root.Station[0]);
        parent.OtherAttributes.Add(new XAttribute("{urn:other}b", 1));
        document.Root.Station = [parent];
        Assert.Empty(document.Warnings());
    }

    [Fact]
    public void Unknown_attribute_beside_a_wildcard_is_left_out_of_a_new_document_with_a_warning() =>
        Assert.Equal(["content-dropped"], new BoundDocument<Network>(Load($"<station extra='1'>{Required}</station>").Root).Warnings());
}
