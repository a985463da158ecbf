using System.Xml.Linq;
using AuxCalBinding.Tests.Generator;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Runtime.SimpleTypes;

/// <summary>Tests how simple values are read, validated against facets and spelled, including fixed and nil values.</summary>
public class SimpleValueTests
{
    [Fact]
    public void Value_is_spelled_to_match_its_pattern()
    {
        Assert.Equal("0012", XsdTypes.Integer<int>().WithPattern(@"\d{4}").FormatToString(12));
        Assert.Equal("+00007", XsdTypes.Integer<int>().WithPattern(@"[+\-]\d{5}").FormatToString(7));
        Assert.Equal("1", XsdTypes.Boolean.WithPattern("[01]").FormatToString(true));
        Assert.Equal("-01.500", XsdTypes.Decimal.WithPattern(@"[+\-]\d\d\.\d{3}").FormatToString(-1.5m));
        Assert.Equal("1.250e+02", XsdTypes.Double.WithPattern(@"\d\.\d{3}e[+\-]\d\d").FormatToString(125));
        Assert.Equal(
            "2024-03-05T06:07:08Z",
            XsdTypes.DateTime.WithPattern(@".*:\d\dZ").FormatToString(new DateTime(2024, 3, 5, 6, 7, 8, DateTimeKind.Utc))
        );
        Assert.Equal("01 002", XsdTypes.ListOf(XsdTypes.Integer<int>()).WithPattern(@"\d\d \d\d\d").FormatToString([1, 2]));
    }

    [Fact]
    public void Value_with_no_spelling_that_matches_its_pattern_is_refused_on_save()
    {
        dynamic document = Bind(SimpleRoot("int", @"<pattern value='\d{4}'/>")).Parse("<r>0012</r>");
        document.Root.Value = 12345;
        Assert.Equal(["facet"], Assert.Throws<SaveRefusedException>(() => (object)CompiledBinding.Save(document)).Findings.Rules());
    }

    [Theory]
    [InlineData("date", "<maxInclusive value='2024-03-05Z'/>", "2024-03-04", "2024-03-06Z")]
    [InlineData(
        "dateTime",
        "<minExclusive value='2024-03-05T06:07:08.1234567'/>",
        "2024-03-05T06:07:08.123456701",
        "2024-03-05T06:07:08.1234567"
    )]
    [InlineData("dateTime", "<enumeration value='2024-03-05T06:07:08Z'/>", "2024-03-05T07:07:08+01:00", "2024-03-05T06:07:08")]
    [InlineData("date", "<maxInclusive value='12000-01-01'/>", "11999-12-31", "12000-01-02")]
    [InlineData(
        "integer",
        "<maxExclusive value='100000000000000000000000000000000'/>",
        "99999999999999999999999999999999",
        "100000000000000000000000000000000"
    )]
    [InlineData("float", "<maxInclusive value='0.1'/>", "0.10000000149", "0.11")]
    [InlineData("double", "", "1e999", "1e")]
    [InlineData("duration", "<maxExclusive value='P1M'/>", "P27D", "P30D")]
    [InlineData("Name", "", "a\u3007", "\u00B5m")]
    [InlineData("string", "<pattern value='.'/>", "\U0001F600", "ab")]
    [InlineData("string", "<length value='1'/>", "\U0001F600", "ab")]
    [InlineData("string", "<pattern value='[\U00010330-\U0001034A]'/>", "\U00010335", "\U00010400")]
    [InlineData("string", @"<pattern value='\p{IsGothic}\p{Lu}'/>", "\U00010335\U00010400", "\U00010335\U00010428")]
    [InlineData("string", @"<pattern value='[\S]+'/>", "a\u00A0b", "a b")]
    [InlineData("string", @"<pattern value='[\I]'/>", "1", "a")]
    [InlineData("string", "<pattern value='^a$'/>", "^a$", "a")]
    [InlineData("string", @"<pattern value='(?:a\/)+'/>", "a/a/", "a")]
    public void Facet_accepts_a_value_just_inside_and_rejects_one_just_outside(string type, string facets, string valid, string invalid)
    {
        CompiledBinding binding = Bind(SimpleRoot(type, facets));
        Assert.DoesNotContain(binding.GetFindings($"<r>{valid}</r>"), finding => finding.Severity == Severity.Error);
        Assert.Contains(binding.GetFindings($"<r>{invalid}</r>"), finding => finding.Severity == Severity.Error);
    }

    [Fact]
    public void An_optional_fixed_attribute_is_written_on_a_new_object_only()
    {
        CompiledBinding binding = Bind(ComplexRoot("<attribute name='unit' type='xs:string' fixed='m'/>"));
        Assert.EndsWith(
            "<r unit=\"m\"/>\n",
            (string)CompiledBinding.SaveToString(CompiledBinding.NewDocument((object)binding.CreateInstance("R")))
        );
        Assert.Equal("<r/>", (string)CompiledBinding.SaveToString(binding.Parse("<r/>")));
    }

    [Theory]
    [InlineData(@"\d{2}\.\d{15}E\-\d{3} \d{5}E\-\d{2}", "00.080636083778353E-112 62585E-17")]
    [InlineData(@"\dE\-\d{3} \d\.\d{16}E\d{3} \d{3}E\d", "3E-231 0.0012868787383267E106 120E9")]
    public void List_of_doubles_written_without_source_text_matches_its_pattern(string pattern, string text)
    {
        CompiledBinding binding = Bind(
            $"""
            <element name='r'><simpleType><restriction base='reals'><pattern value='{pattern}'/></restriction></simpleType></element>
            <simpleType name='reals'><list itemType='xs:double'/></simpleType>
            """
        );
        dynamic document = binding.Parse($"<r>{text}</r>");
        dynamic again = binding.Parse((byte[])CompiledBinding.SaveCopyAsNewDocument(document));
        Assert.Empty(again.Findings);
        Assert.Equal((double[])document.Root.Value, (double[])again.Root.Value);
    }

    [Theory]
    [InlineData("skip", "identity")]
    [InlineData("lax", null)]
    public void An_attribute_that_a_wildcard_skips_has_no_value_for_a_key(string processing, string rule)
    {
        CompiledBinding binding = Bind(
            $"""
            <attribute name='id' type='xs:int'/>
            <element name='r'><complexType><anyAttribute processContents='{processing}'/></complexType>
              <key name='k'><selector xpath='.'/><field xpath='@id'/></key></element>
            """
        );
        Assert.Equal(rule, binding.GetFindings("<r id='1'/>").SingleOrDefault()?.Rule);
    }

    [Theory]
    [InlineData("<r {0}/>")]
    [InlineData("<s><a {0}/></s>")]
    public void Nil_value_written_anew_keeps_its_xsi_type_and_attributes(string xml)
    {
        CompiledBinding binding = Bind(
            """
            <element name='r' type='xs:int' nillable='true'/>
            <element name='s'><complexType><sequence><element name='a' type='xs:int' nillable='true'/></sequence></complexType></element>
            <complexType name='length'><simpleContent><extension base='xs:int'><attribute name='unit' use='required'/></extension></simpleContent></complexType>
            """
        );
        dynamic document = binding.Parse(xml.ReplaceFirst("{0}", $"{XsiDeclaration} xsi:type='length' xsi:nil='true' unit='m'"));
        Assert.Contains(
            "xsi:type=\"length\" xsi:nil=\"true\" unit=\"m\"",
            Encoding.UTF8.GetString((byte[])CompiledBinding.SaveCopyAsNewDocument(document))
        );
    }

    [Theory]
    [InlineData("<simpleContent><extension base='xs:string'><attribute name='why'/></extension></simpleContent>", "Value")]
    [InlineData(
        "<sequence><element name='note' type='xs:string'/><element name='n' type='xs:int' default='3'/></sequence><attribute name='why'/>",
        "Note"
    )]
    public void Content_put_into_a_nil_object_is_refused_until_IsNil_is_cleared(string content, string property)
    {
        CompiledBinding binding = Bind(
            ComplexRoot($"<sequence><element name='a' nillable='true'><complexType>{content}</complexType></element></sequence>")
        );
        string xml = $"<r {XsiDeclaration}><a xsi:nil='true' why='x'/></r>";
        dynamic document = binding.Parse(xml);
        Assert.Equal(xml, CompiledBinding.SaveToString(document));

        object nil = document.Root.A;
        nil.GetType().GetProperty(property).SetValue(nil, "found");
        Assert.Equal(["nil"], Assert.Throws<SaveRefusedException>(() => CompiledBinding.Save(document)).Findings.Rules());
        document.Root.A.IsNil = false;
        Assert.Contains("found", CompiledBinding.SaveToString(document));
    }

    [Fact]
    public void Fixed_QName_is_compared_by_namespace_not_by_prefix()
    {
        CompiledBinding binding = Bind(ComplexRoot("<attribute name='kind' type='xs:QName' fixed='xs:int'/>"));
        dynamic document = binding.Parse("<r xmlns:s='http://www.w3.org/2001/XMLSchema' kind='s:int'/>");
        Assert.Empty(document.Findings);
        Assert.Equal(XName.Get("int", "http://www.w3.org/2001/XMLSchema"), (XName)document.Root.Kind);
        Assert.Equal(["fixed-value"], binding.GetFindings("<r xmlns:xs='urn:other' kind='xs:int'/>").Rules());
    }

    [Theory]
    [InlineData("2024-02-29T24:00:00-14:00", true)]
    [InlineData("-12024-02-01", true)]
    [InlineData("--02-29Z", true)]
    [InlineData("2023-02-29", false)]
    [InlineData("0000", false)]
    [InlineData("23:59:60", false)]
    [InlineData("2024-01-01+14:01", false)]
    public void XsdDateTime_keeps_a_valid_spelling_and_rejects_an_invalid_one(string text, bool isValid) =>
        Assert.Equal(isValid ? text : null, XsdDateTime.TryParse(text, out XsdDateTime time) ? time.ToString() : null);

    [Fact]
    public void Exact_values_convert_to_DateTime_TimeSpan_and_decimal()
    {
        Assert.Equal(new DateTime(2024, 3, 5, 5, 0, 0), XsdDateTime.Parse("2024-03-05T06:00:00+01:00").ToDateTime());
        Assert.Equal((-14L, -TimeSpan.FromHours(24.5)), (XsdDuration.Parse("-P1Y2M1DT30M").Months, XsdDuration.Parse("-P1Y2M1DT30M").Time));
        Assert.Equal<XsdDecimal>(1.5m, XsdDecimal.Parse("+01.500"));
    }
}
