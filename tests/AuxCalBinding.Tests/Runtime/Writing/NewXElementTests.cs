using System.Xml.Linq;
using AuxCalBinding.Fuzz.Spaced;
using static AuxCalBinding.Tests.Support.BoundFiles;
using Plain = AuxCalBinding.Fuzz.Plain;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>Tests how the result of <c>ToXElement</c> is written into another file.</summary>
public class NewXElementTests
{
    private const string Start = "<site xmlns:o='urn:other' xmlns:s='urn:site' xmlns:k='urn:k'>";

    private static XElement NewElement(Site site) => new BoundDocument<Site>(site).ToXElement();

    // Returns what is written for an element that is put into a box, in a file without line breaks.
    private static string WrittenInBox(XElement element, string boxDeclarations = "")
    {
        string before = $"{Start}<o:box{boxDeclarations}>";
        const string After = "</o:box></site>";
        return Edited<Plain.Site>(before + After, site => site.Any[0].Add(element))[before.Length..^After.Length];
    }

    [Theory]
    [InlineData("\n", "    ")]
    [InlineData("\r\n", "\t")]
    [InlineData("", "")]
    public void New_element_takes_the_prefixes_indent_and_quotes_of_the_file(string lineEnd, string indent)
    {
        string Lay(string text) => text.Replace("|", lineEnd).Replace("~", indent);
        XElement element = NewElement(
            new Site
            {
                Spare = new Mast { Name = "a", Number = [1] },
            }
        );

        string saved = Edited<Plain.Site>(Lay($"{Start}|~<o:box>|~~<o:a/>|~</o:box>|</site>"), site => site.Any[0].Add(element));

        const string Added = "|~~<s:site>|~~~<s:spare name='a'>|~~~~<s:number>1</s:number>|~~~</s:spare>|~~</s:site>";
        Assert.Equal(Lay($"{Start}|~<o:box>|~~<o:a/>{Added}|~</o:box>|</site>"), saved);
    }

    [Fact]
    public void Qualified_names_take_the_prefixes_of_the_file_and_strings_stay()
    {
        XElement element = NewElement(new Site { Kind = [XName.Get("a", "urn:k"), XName.Get("b", "urn:site"), "c"], Remark = "b" });
        Assert.Equal(
            "<s:site><s:kind>k:a</s:kind><s:kind>s:b</s:kind><s:kind>c</s:kind><s:remark>b</s:remark></s:site>",
            WrittenInBox(element)
        );
    }

    [Fact]
    public void Qualified_name_without_a_namespace_does_not_fall_into_the_default_namespace_of_the_file()
    {
        var document = new BoundDocument<Site>(new Site { Kind = ["c"] })
        {
            Prefixes = new Dictionary<string, string> { ["p"] = "urn:site" },
        };
        Assert.Equal("<s:site><s:kind xmlns=''>c</s:kind></s:site>", WrittenInBox(document.ToXElement(), " xmlns='urn:d'"));
    }

    [Fact]
    public void Default_namespace_gives_way_to_the_prefix_of_the_file_in_names_and_values()
    {
        var document = new BoundDocument<Site>(new Site { Kind = [XName.Get("b", "urn:site")], Remark = "b" })
        {
            Prefixes = new Dictionary<string, string> { [""] = "urn:site" },
        };
        Assert.Equal("<s:site><s:kind>s:b</s:kind><s:remark>b</s:remark></s:site>", WrittenInBox(document.ToXElement()));
    }

    [Fact]
    public void Namespace_that_the_file_lacks_is_declared() =>
        Assert.Equal(
            "<site:site xmlns:site='urn:site'><site:remark>a</site:remark></site:site>",
            WrittenInBox(NewElement(new Site { Remark = "a" }), " xmlns:s='urn:taken'")
        );

    [Fact]
    public void White_space_in_mixed_content_is_not_taken_for_indentation()
    {
        var prose = new Prose { Items = [new ProseItem.Text("\n    "), new ProseItem.Br("a"), new ProseItem.Text("\n  ")] };
        Assert.Equal("<s:site><s:prose>\n    <s:br>a</s:br>\n  </s:prose></s:site>", WrittenInBox(NewElement(new Site { Prose = prose })));
    }

    [Fact]
    public void Prefix_that_a_later_edit_uses_stays_declared()
    {
        XElement element = NewElement(new Site { Remark = "a" });
        element.Add(new XAttribute(XNamespace.Xmlns + "mine", "urn:k"), new XAttribute("ref", "mine:a"));
        Assert.Equal("<s:site xmlns:mine='urn:k' ref='mine:a'><s:remark>a</s:remark></s:site>", WrittenInBox(element));
    }

    [Fact]
    public void Copy_of_the_model_writes_a_new_element_in_the_same_way()
    {
        BoundDocument<Plain.Site> document = Parse<Plain.Site>($"{Start}<o:box></o:box></site>");
        document.Root.Any[0].Add(NewElement(new Site { Remark = "a" }));
        string expected = document.Text();
        document.Root.Any = document.Root.DeepCopy().Any;
        Assert.Equal(expected, document.Text());
    }

    [Fact]
    public void New_element_converts_back_to_its_values()
    {
        XElement element = NewElement(new Site { Kind = [XName.Get("a", "urn:k"), XName.Get("b", "urn:site")] });
        Assert.Equal([XName.Get("a", "urn:k"), XName.Get("b", "urn:site")], BoundDocument<Site>.FromXElement(element).Root.Kind);
    }

    [Fact]
    public void Loaded_element_that_is_put_back_gains_no_declarations()
    {
        const string Xml = $"{Start}<o:box><s:site>\n <s:kind>k:a</s:kind></s:site></o:box></site>";
        string saved = Edited<Plain.Site>(Xml, site =>
            site.Any[0].FirstNode.ReplaceWith(BoundDocument<Site>.FromXElement((XElement)site.Any[0].FirstNode).ToXElement())
        );
        Assert.Equal(Xml, saved);
    }
}
