using System.Numerics;
using AuxCalBinding.Fuzz.Plain;
using AuxCalBinding.Tests.Generator;
using static AuxCalBinding.Tests.Support.BoundFiles;
using Spaced = AuxCalBinding.Fuzz.Spaced;

namespace AuxCalBinding.Tests.Runtime.Reading;

/// <summary>A lenient load reads files that are older or newer than their schema, and never takes a placeholder for a real value.</summary>
public class LenientLoadTests
{
    private const string CompleteXml =
        "<gauge scale='2'>\n <state>open</state>\n <level>1.5</level>\n <steps>3</steps>\n <title>t</title>\n <mast/>\n</gauge>";
    private const string OlderXml =
        "<gauge wanted='ajar'>\n <state>stuck</state>\n <earlier>torn</earlier>\n <earlier>shut</earlier>\n</gauge>";

    [Fact]
    public void Missing_and_unknown_values_load_as_placeholders()
    {
        Assert.Throws<DocumentFormatException>(() => Parse<Gauge>(OlderXml));
        BoundDocument<Gauge> document = Parse<Gauge>(OlderXml, Lenient);
        Gauge gauge = document.Root;
        Assert.Equal(
            ["enumeration", "missing-attribute", "missing-element"],
            document.Findings.Select(finding => finding.Rule).Distinct().Order()
        );
        Assert.Equal((double.NaN, double.NaN, int.MinValue, null, null), (gauge.Scale, gauge.Level, gauge.Steps, gauge.Title, gauge.Mast));
        Assert.All([gauge.State, gauge.Wanted.Value, gauge.Earlier[0]], state => Assert.False(Enum.IsDefined(state)));
        Assert.NotEqual(gauge.State, gauge.Earlier[0]);
        Assert.Equal(State.Shut, gauge.Earlier[1]);
        Assert.Equal(OlderXml, document.Text());
    }

    [Fact]
    public void WasRead_is_true_only_for_properties_that_the_file_gave_a_value()
    {
        string[] all =
        [
            nameof(Gauge.Scale),
            nameof(Gauge.Wanted),
            nameof(Gauge.State),
            nameof(Gauge.Level),
            nameof(Gauge.LevelError),
            nameof(Gauge.Mast),
            nameof(Gauge.Earlier),
        ];
        BoundDocument<Gauge> old = Parse<Gauge>(OlderXml, Lenient);
        BoundDocument<Gauge> complete = Parse<Gauge>(CompleteXml);
        Assert.DoesNotContain(all, property => old.WasRead(old.Root, property));
        Assert.Equal(["Scale", "State", "Level", "Mast"], all.Where(property => complete.WasRead(complete.Root.DeepCopy(), property)));
        Assert.False(complete.WasRead(new Mast(), nameof(Mast.Name)));
        Assert.Throws<ArgumentException>(() => complete.WasRead(complete.Root, "Lvel"));
        Assert.Throws<ArgumentException>(() => complete.WasRead("text", "Length"));
    }

    [Fact]
    public void Edit_after_a_lenient_load_changes_only_the_edited_value()
    {
        Assert.Equal(
            OlderXml.ReplaceFirst("</state>", "</state>\n <level>2.5</level>"),
            Edited<Gauge>(OlderXml, gauge => gauge.Level = 2.5, Lenient)
        );
        Assert.Equal(OlderXml.ReplaceFirst("'ajar'", "'ajar' scale='4'"), Edited<Gauge>(OlderXml, gauge => gauge.Scale = 4, Lenient));
        Assert.Equal(OlderXml.ReplaceFirst("stuck", "open"), Edited<Gauge>(OlderXml, gauge => gauge.State = State.Open, Lenient));
        Assert.EndsWith(
            "<earlier>shut</earlier>\n <earlier>torn</earlier>\n</gauge>",
            Edited<Gauge>(OlderXml, gauge => gauge.Earlier.Reverse(), Lenient)
        );
    }

    [Fact]
    public void A_placeholder_is_never_written_as_a_value()
    {
        BoundDocument<Gauge> document = Parse<Gauge>(OlderXml, Lenient);
        Assert.Equal(
            ["enumeration", "missing-attribute", "missing-element"],
            new BoundDocument<Gauge>(document.Root.DeepCopy()).Refusals().Distinct().Order()
        );
        document.Root.State = document.Root.Earlier[0];
        Assert.Equal(["enumeration"], document.Refusals());
    }

    [Theory]
    [InlineData("<level>1.5<", "<level>1,5<")]
    [InlineData("<steps>3</steps>", "<steps>3</steps><steps>4</steps>")]
    [InlineData("</gauge>", "")]
    public void Damaged_or_ambiguous_file_does_not_load_even_leniently(string old, string replacement) =>
        Assert.Throws<DocumentFormatException>(() => Parse<Gauge>(CompleteXml.ReplaceFirst(old, replacement), Lenient));

    [Theory]
    [InlineData("<site><mast><number>1</number></mast></site>", "<spare><number>2</number></spare>")]
    [InlineData("<site xmlns='urn:site:old'><mast><number>1</number></mast></site>", "<spare><number>2</number></spare>")]
    [InlineData(
        "<o:site xmlns:o='urn:site:old'><o:mast><o:number>1</o:number></o:mast></o:site>",
        "<o:spare><o:number>2</o:number></o:spare>"
    )]
    [InlineData("<site xmlns='urn:site'><mast xmlns='urn:site:1.0'><number>1</number></mast></site>", "<spare><number>2</number></spare>")]
    public void Missing_or_older_namespace_gives_one_finding_and_is_kept_on_saving(string xml, string added)
    {
        BoundDocument<Spaced.Site> document = Parse<Spaced.Site>(xml, Lenient);
        Assert.Equal(["namespace"], document.Findings.Rules());
        Assert.Equal([1], document.Root.Mast[0].Number);
        document.Root.Spare = new Spaced.Mast { Number = [2] };
        Assert.Equal(xml.Insert(xml.LastIndexOf('<'), added), document.Text());
    }

    [Fact]
    public void An_object_from_an_older_namespace_takes_that_of_its_new_file()
    {
        Spaced.Mast old = Parse<Spaced.Site>(
            "<site xmlns='urn:site:old'><mast><!-- c --><number>01</number></mast></site>",
            Lenient
        ).Root.Mast[0];
        Assert.Equal(
            "<site xmlns='urn:site'><mast/><mast><!-- c --><number>01</number></mast></site>",
            Edited<Spaced.Site>("<site xmlns='urn:site'><mast/></site>", site => site.Mast.Add(old))
        );
    }

    [Theory]
    [InlineData("<site xmlns='urn:site'><remark>own</remark><v:remark xmlns:v='urn:vendor'>theirs</v:remark></site>", "own")]
    [InlineData("<site xmlns='urn:site'><remark xmlns='urn:vendor'>theirs</remark></site>", null)]
    [InlineData("<site xmlns='urn:older'><remark xmlns='urn:vendor'>theirs</remark><remark>own</remark></site>", "own")]
    public void Extension_element_is_not_read_as_the_schema_element_with_the_same_local_name(string xml, string remark)
    {
        Assert.Equal(remark, Parse<Spaced.Site>(xml, Lenient).Root.Remark);
        Assert.Contains(">theirs<", Edited<Spaced.Site>(xml, site => site.Remark = null, Lenient));
        Assert.Equal(remark, Parse<Site>(xml.Replace(" xmlns='urn:site'", ""), Lenient).Root.Remark);
    }

    [Fact]
    public void Real_values_in_a_complex_array_load_as_placeholders_and_not_as_pairs()
    {
        CompiledBinding binding = TestSchemas.Bind(
            """
            <element name='r'><complexType><sequence><element name='beam' type='beam' maxOccurs='9'/></sequence></complexType></element>
            <complexType name='beam'><sequence><element name='gain' type='complexArray'/></sequence></complexType>
            <complexType name='complexArray'>
              <simpleContent><extension base='xs:string'><attribute name='count' type='xs:unsignedInt' use='required'/></extension></simpleContent>
            </complexType>
            """
        );
        const string Reals = "<r><beam><gain count='4'>1 2 3 4</gain></beam></r>";
        dynamic old = binding.Parse(Encoding.UTF8.GetBytes(Reals), Lenient);
        Assert.Equal([true, true, true, true], ((Complex[])old.Root.Beam[0].Gain).Select(value => double.IsNaN(value.Real)));
        Assert.False(old.WasRead(old.Root.Beam[0], "Gain"));
        Assert.Equal(Reals, (string)CompiledBinding.SaveToString(old));
        Assert.Throws<SaveRefusedException>(() => CompiledBinding.SaveCopyAsNewDocument(old));

        dynamic valid = binding.Parse(Reals.ReplaceFirst("'4'", "'2'"));
        valid.Root.Beam.Add(old.Root.Beam[0].DeepCopy());
        Assert.Throws<SaveRefusedException>(() => CompiledBinding.SaveToString(valid));

        old.Root.Beam[0].Gain[1] = Complex.One;
        Assert.Throws<SaveRefusedException>(() => CompiledBinding.SaveToString(old));
        old.Root.Beam[0].Gain = new[] { new Complex(5, 6) };
        Assert.Equal("<r><beam><gain count='1'>5 6</gain></beam></r>", (string)CompiledBinding.SaveToString(old));
        Assert.Throws<DocumentFormatException>(() => binding.Parse(Encoding.UTF8.GetBytes(Reals.ReplaceFirst("'4'", "'3'")), Lenient));
    }

    [Theory]
    [InlineData("<item><state>stuck</state></item>")]
    [InlineData("<item wanted='ajar'/>")]
    public void Unknown_enumeration_value_can_be_imported_only_with_AllowErrors_into_a_leniently_loaded_file(string item)
    {
        CompiledBinding binding = TestSchemas.Bind(
            """
            <element name='r'><complexType><sequence><element name='item' type='item' minOccurs='0' maxOccurs='9'/></sequence></complexType></element>
            <complexType name='item'><sequence><element name='state' type='state' minOccurs='0'/></sequence><attribute name='wanted' type='state'/></complexType>
            <simpleType name='state'><restriction base='xs:string'><enumeration value='open'/></restriction></simpleType>
            """
        );
        dynamic imported = ((dynamic)binding.Parse(Encoding.UTF8.GetBytes($"<r>{item}</r>"), Lenient)).Root.Item[0];
        dynamic strict = binding.Parse("<r/>");
        dynamic lenient = binding.Parse("<r/>"u8.ToArray(), Lenient);
        strict.Root.Item.Add(imported);
        lenient.Root.Item.Add(imported);
        Assert.Contains(
            "enumeration",
            Assert
                .Throws<SaveRefusedException>(() =>
                {
                    CompiledBinding.SaveToString(strict);
                })
                .Findings.Rules()
        );
        var allowErrors = new SaveOptions { AllowErrors = true };
        Assert.Throws<SaveRefusedException>(() => CaptureBytes(stream => lenient.Save(stream)));
        Assert.Throws<SaveRefusedException>(() => CaptureBytes(stream => strict.Save(stream, allowErrors)));
        Assert.Matches("ajar|stuck", Encoding.UTF8.GetString(CaptureBytes(stream => lenient.Save(stream, allowErrors))));
    }

    [Fact]
    public void AUX_CAL_document_ignores_Lenient_and_refuses_a_DOCTYPE()
    {
        Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Load(Examples.Case("unknown-swath.xml"), Lenient));
        Assert.Throws<DocumentFormatException>(() =>
            Examples.Parse(Examples.CleanText.ReplaceFirst("<auxiliaryCalibration", "<!DOCTYPE a><auxiliaryCalibration"))
        );
    }

    [FactWith(Needs.Shared)]
    [Trait("Category", "Slow")]
    public void Every_annotation_loads_with_each_Level_1_schema_and_saves_back()
    {
        string shared = TestPaths.Repository("..", "shared");
        string[] schemas = Directory.GetFiles(shared, "s1-level-1-product.xsd", SearchOption.AllDirectories);
        string[] annotations =
        [
            .. Directory
                .GetDirectories(shared, "annotation", SearchOption.AllDirectories)
                .SelectMany(folder => Directory.GetFiles(folder, "*.xml")),
        ];
        Assert.Equal(2, schemas.Length);
        Assert.NotEmpty(annotations);
        foreach (CompiledBinding binding in schemas.Select(schema => new CompiledBinding(schema)))
        {
            foreach (byte[] xml in annotations.Select(File.ReadAllBytes))
            {
                dynamic document = binding.Parse(xml, Lenient);
                Assert.True(xml.AsSpan().SequenceEqual((byte[])CompiledBinding.Save(document)));
                document.Root.AdsHeader.AbsoluteOrbitNumber += 1;
                (string old, string current) = LineDiff.TrimCommonEnds(
                    Encoding.UTF8.GetString(xml),
                    (string)CompiledBinding.SaveToString(document)
                );
                Assert.Matches(@"^\d+$", old + current);
            }
        }
    }
}
