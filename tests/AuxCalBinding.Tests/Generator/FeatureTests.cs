using System.Numerics;
using System.Xml.Linq;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests the binding of Features.xsd, which uses many simple types and facets under names that are awkward in C#.</summary>
public class FeatureTests
{
    private const string Xml = """
        <features version="2">
          <class>1</class>
          <features>-128</features>
          <big>18446744073709551615</big>
          <huge>123456789012345678901234</huge>
          <price>12.50</price>
          <time>2021-01-19T03:16:53.799379</time>
          <code>AB12</code>
          <level/>
          <mode>1/2 rate</mode>
          <mode>On</mode>
          <row> 1  2 3 </row>
          <a-b> x &amp; y </a-b>
          <aB value="false">1e3</aB>
          <toString><task><task/></task></toString>
        </features>
        """;

    private static readonly string Schema = TestPaths.Tests("Generator", "Features.xsd");
    private static readonly CompiledBinding Binding = new(Schema);

    [Fact]
    public Task Generated_code_matches_the_snapshot() =>
        Verify(string.Join('\n', Binding.Sources.Select(source => $"==== {source.Name}\n{source.Text}")));

    [Fact]
    public void Loaded_values_have_their_exact_types_and_round_trip()
    {
        dynamic document = Binding.Parse(Xml);
        dynamic root = document.Root;
        Assert.Empty(document.Findings);
        Assert.Equal<object>(
            [
                ulong.MaxValue,
                BigInteger.Pow(10, 12) * 123456789012 + 345678901234,
                12.5m,
                new DateTime(2021, 1, 19, 3, 16, 53, 799, 379),
                null,
                7,
                (short)3,
            ],
            (object[])[root.Big, root.Huge, root.Price, root.Time, root.Day, root.Level, root.Row[2]]
        );
        Assert.Equal(Xml, Encoding.UTF8.GetString(CompiledBinding.Save(document)));
        XDocument
            .Load(new MemoryStream((byte[])CompiledBinding.SaveCopyAsNewDocument(document)))
            .Validate(new LocalSchemaLoader(Schema).Set, null);
    }

    [Fact]
    public Task Edits_change_only_their_own_lines()
    {
        dynamic document = Binding.Parse(Xml);
        document.Root.Price = 7m;
        document.Root.Time = new DateTime(2022, 2, 3, 4, 5, 6);
        document.Root.Day = new DateOnly(2020, 2, 29);
        document.Root.Level = 8;
        document.Root.Mode.RemoveAt(0);
        document.Root.Row[1] = (short)-5;
        return Verify(LineDiff.Of(Xml, Encoding.UTF8.GetString((byte[])CompiledBinding.Save(document))));
    }

    [Fact]
    public void A_value_outside_its_facets_is_not_saved()
    {
        dynamic document = Binding.Parse(Xml);
        document.Root.Price = 0m;
        document.Root.Code = "ZZ1";
        Assert.Equal(
            ["facet", "facet"],
            Assert.Throws<SaveRefusedException>(() => (object)CompiledBinding.Save(document)).Findings.Rules()
        );
    }

    [Theory]
    [InlineData(">1</class", ">yes</class", "invalid-value")]
    [InlineData("-128", "-129", "invalid-number")]
    [InlineData(">1844", ">+1844", "invalid-number")]
    [InlineData("123456789012345678901234", "0", "facet")]
    [InlineData("12.50", "100.01", "facet")]
    [InlineData("12.50", "1.234", "facet")]
    [InlineData("AB12", "xAB12", "facet")]
    [InlineData("AB12", "AB1234", "facet")]
    [InlineData("01-19T", "02-30T", "invalid-value")]
    [InlineData(">On<", ">ON<", "enumeration")]
    [InlineData("<row>", "<mode/><mode>on</mode><row>", "occurrence")]
    [InlineData(" 2 3", " 2 32768", "invalid-number")]
    [InlineData(" value=\"false\"", "", "missing-attribute")]
    [InlineData("\"2\"", "\"3\"", "fixed-value")]
    public void Content_that_the_schema_forbids_gives_a_finding(string old, string replacement, string rule)
    {
        string xml = Xml.ReplaceFirst(old, replacement);
        Assert.Throws<XmlSchemaValidationException>(() => XDocument.Parse(xml).Validate(new LocalSchemaLoader(Schema).Set, null));
        Assert.Equal([rule], Binding.GetFindings(xml).Rules());
    }
}
