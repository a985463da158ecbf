using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Fuzz.Plain;
using AuxCalBinding.Tests.Generator;
using static AuxCalBinding.Tests.Support.BoundFiles;
using Spaced = AuxCalBinding.Fuzz.Spaced;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>Saving reuses the source text of each object and value, also after it has been copied, moved or edited.</summary>
public class SourceTextReuseTests
{
    private const string MastContent = "<!-- why --><number>007</number><newer>data</newer>";
    private const string SiteWithMast = $"<site><mast v='2'>{MastContent}</mast></site>";

    [Fact]
    public void Deep_copy_keeps_comments_spelling_and_unknown_content() =>
        Assert.Equal(
            $"<site><mast v='2'>{MastContent}</mast><mast v='2'>{MastContent}</mast></site>",
            Edited<Site>(SiteWithMast, site => site.Mast.Add(site.Mast[0].DeepCopy()))
        );

    [Fact]
    public void Move_to_another_property_keeps_comments_spelling_and_unknown_content() =>
        Assert.Equal(
            $"<site><spare v='2'>{MastContent}</spare></site>",
            Edited<Site>(SiteWithMast, site => (site.Spare, site.Mast) = (site.Mast[0], []))
        );

    [Fact]
    public void Move_to_another_file_imports_unknown_content_with_a_warning()
    {
        BoundDocument<Site> target = Parse<Site>("<site><mast/></site>");
        target.Root.Mast.Add(Parse<Site>($"<site><mast v='2'>{MastContent}stray</mast></site>").Root.Mast[0]);
        Assert.Equal($"<site><mast/><mast v='2'>{MastContent}stray</mast></site>", target.Text());
        Assert.Equal(["content-imported", "content-imported", "content-imported"], target.Warnings());
    }

    [Fact]
    public void A_new_document_warns_of_the_unknown_content_that_it_drops_but_not_of_comments()
    {
        Assert.Equal(["content-dropped", "content-dropped"], new BoundDocument<Site>(Parse<Site>(SiteWithMast).Root).Warnings());
        Assert.Empty(new BoundDocument<Site>(Parse<Site>("<site><!-- why --><mast/></site>").Root).Warnings());
    }

    [Fact]
    public void Move_to_another_file_repairs_invalid_spelling_and_element_order() =>
        Assert.Equal(
            "<site><mast guyed='true'><number>1</number><built>2020-01-01T00:00:00</built></mast></site>",
            Edited<Site>("<site><mast/></site>", site =>
                site.Mast[0] = Parse<Site>(
                    "<site><mast guyed='True'><built>2020-01-01T00:00:00</built><number>1</number></mast></site>"
                ).Root.Mast[0]
            )
        );

    [Fact]
    public void Moved_object_takes_the_indent_and_line_ends_of_its_new_position()
    {
        const string SourceXml =
            "<s:site xmlns:s='urn:site'>\r\n    <s:mast>\r\n        <!-- a\r\n b -->\r\n\r\n        <s:number>007</s:number>\r\n    </s:mast>\r\n</s:site>";
        Assert.Equal(
            "<site xmlns='urn:site'>\n\t<spare>\n\t\t<top xmlns:s='urn:site'>\n\t\t\t<!-- a\n b -->\n\n\t\t\t<s:number>007</s:number>\n\t\t</top>\n\t</spare>\n</site>",
            Edited<Spaced.Site>("<site xmlns='urn:site'>\n\t<spare/>\n</site>", site =>
                site.Spare.Top = Parse<Spaced.Site>(SourceXml).Root.Mast[0]
            )
        );
    }

    [Fact]
    public void Attribute_of_a_null_element_is_dropped_with_a_warning_unless_the_element_was_loaded()
    {
        Assert.Equal(["content-dropped"], new BoundDocument<Site>(new Site { HeightError = 3 }).Warnings());
        BoundDocument<Site> loaded = Parse<Site>("<site><height error='3'>1</height></site>");
        loaded.Root.Height = null;
        Assert.Empty(loaded.Warnings());
        Assert.Empty(new BoundDocument<Site>(loaded.Root).Warnings());
    }

    [Fact]
    public void Reordered_values_keep_their_text_and_their_comments()
    {
        string[] lines =
        [
            .. Enumerable.Range(1, 3).Select(day => $"\n  <seen>2024-01-0{day}T10:00:00.12345678{day}Z</seen> <!-- {day} -->"),
        ];
        Assert.Equal(
            $"<site>{lines[2]}{lines[1]}{lines[0]}\n</site>",
            Edited<Site>($"<site>{string.Concat(lines)}\n</site>", site => site.Seen.Reverse())
        );
        Assert.Equal(
            $"<site>{lines[1]}{lines[2]}{lines[0]}\n</site>",
            Edited<Site>($"<site>{string.Concat(lines)}\n</site>", site => site.Seen = [.. site.Seen[1..], site.Seen[0]])
        );
    }

    [Fact]
    public void Reordered_dates_in_a_list_keep_their_time_zones() =>
        Assert.Contains(
            "2024-01-03+03:00 2024-01-02+02:00 2024-01-01+01:00",
            Edited<Site>("<site><days>2024-01-01+01:00 2024-01-02+02:00 2024-01-03+03:00</days></site>", site => Array.Reverse(site.Days))
        );

    [Fact]
    public void New_document_keeps_the_time_zones_of_unedited_dates()
    {
        Site site = Parse<Site>(
            "<site><mast checked='2024-05-05Z'/><days>2024-01-01+01:00 2024-01-02+02:00</days><log><day>2024-03-03-05:00</day></log></site>"
        )
            .Root.DeepCopy();
        site.Days[0] = new DateOnly(2000, 1, 1);
        string text = new BoundDocument<Site>(site).Text();
        Assert.All(["\"2024-05-05Z\"", ">2000-01-01 2024-01-02+02:00<", ">2024-03-03-05:00<"], exact => Assert.Contains(exact, text));
    }

    [Fact]
    public void Reordered_value_keeps_its_xsi_type() =>
        Assert.Contains(
            "<amount xsi:type='x:int'>2</amount><amount>1.5</amount>",
            Edited<Site>(
                $"<site {TestSchemas.XsiDeclaration} xmlns:x='http://www.w3.org/2001/XMLSchema'><amount>1.5</amount><amount xsi:type='x:int'>2</amount></site>",
                site => site.Amount.Reverse()
            )
        );

    [Theory]
    [InlineData("2020-01-01T10:00:00", DateTimeKind.Utc, "2020-01-01T10:00:00Z")]
    [InlineData("2020-01-01T10:00:00Z", DateTimeKind.Unspecified, "2020-01-01T10:00:00")]
    [InlineData("2019-06-01T23:30:00.50-05:00", DateTimeKind.Utc, "2020-01-01T05:00:00.00-05:00")]
    public void Edited_time_has_a_zone_only_if_its_kind_does_and_keeps_the_source_offset(string old, DateTimeKind kind, string expected) =>
        Assert.Equal(
            $"<site><seen>{expected}</seen></site>",
            Edited<Site>($"<site><seen>{old}</seen></site>", site => site.Seen[0] = new DateTime(2020, 1, 1, 10, 0, 0, kind))
        );

    [Fact]
    public void Edited_Sentinel_1_time_is_written_without_a_zone()
    {
        CompiledBinding binding = TestSchemas.Bind(
            """
            <element name='r' type='timeType'/>
            <simpleType name='timeType'><restriction base='xs:dateTime'/></simpleType>
            <simpleType name='missionIdType'><restriction base='xs:string'/></simpleType>
            """
        );
        dynamic document = binding.Parse("<r>2020-01-01T00:00:00.000001</r>");
        document.Root.Value = new DateTime(2021, 2, 3, 4, 5, 6, DateTimeKind.Utc);
        Assert.Equal("<r>2021-02-03T04:05:06.000000</r>", (string)CompiledBinding.SaveToString(document));
        Assert.Contains(
            "<r>2021-02-03T04:05:06.000000</r>",
            Encoding.UTF8.GetString((byte[])CompiledBinding.SaveCopyAsNewDocument(document))
        );
    }

    [Theory]
    [InlineData("<![CDATA[<b>old</b>]]>", "<b>new</b>", "<![CDATA[<b>new</b>]]>")]
    [InlineData("<![CDATA[a]]]>", "a]]>\r", "<![CDATA[a]]]]>&gt;<![CDATA[]]>&#13;<![CDATA[]]>")]
    [InlineData("caf&#233;<!-- c -->s", "cafés!", "caf&#233;<!-- c -->s!")]
    [InlineData("é", "è", "è")]
    public void Edited_string_keeps_its_CDATA_sections_references_and_comments(string old, string value, string expected)
    {
        string saved = Edited<Site>($"<site><remark>{old}</remark></site>", site => site.Remark = value);
        Assert.Equal($"<site><remark>{expected}</remark></site>", saved);
        Assert.Equal(value, Parse<Site>(saved).Root.Remark);
    }

    [Fact]
    public void Edited_list_of_strings_keeps_its_line_breaks() =>
        Assert.Equal(
            "<site><words>\n a\n x&lt;\n c\n</words></site>",
            Edited<Site>("<site><words>\n a\n b\n c\n</words></site>", site => site.Words[1] = "x<")
        );

    [Fact]
    public void Only_characters_that_the_encoding_lacks_become_character_references()
    {
        const string Head = "<?xml version='1.0' encoding='ISO-8859-1'?><site>";
        var document = BoundDocument<Site>.Parse(Encoding.Latin1.GetBytes($"{Head}<mast name='á'/><remark><![CDATA[á]]></remark></site>"));
        document.Root.Remark = "áé€";
        document.Root.Mast[0].Name = "é€";
        Assert.Equal(
            $"{Head}<mast name='é&#x20AC;'/><remark><![CDATA[áé]]>&#x20AC;<![CDATA[]]></remark></site>",
            Encoding.Latin1.GetString(CaptureBytes(stream => document.Save(stream)))
        );

        document.Root.Mast.Add(Parse<Site>("<site><mast><!-- € --></mast></site>").Root.Mast[0]);
        Assert.Equal(["invalid-value"], document.Refusals());
    }

    [Fact]
    public void A_new_untyped_child_gets_its_own_line_and_a_copy_keeps_its_spelling()
    {
        const string Xml = "<site xmlns:o='urn:other'>\n  <o:a k = '&#49;'>\n    <o:b />\n  </o:a>\n</site>";
        Assert.Equal(
            Xml.ReplaceFirst("<o:b />", "<o:b />\n    <o:c>1</o:c>"),
            Edited<Site>(Xml, site => site.Any[0].Add(new XElement("{urn:other}c", 1)))
        );
        Assert.Contains("k = '&#49;'>\n    <o:b />", new BoundDocument<Site>(Parse<Site>(Xml).Root.DeepCopy()).Text());
    }

    [Fact]
    public void An_untyped_element_keeps_any_number_of_attributes()
    {
        string xml =
            $"<site xmlns:p='urn:p'><x xmlns='urn:other'{string.Concat(Enumerable.Range(0, 300).Select(index => $" p:a{index}='&lt;{index}'"))}/></site>";
        BoundDocument<Site> document = Parse<Site>(xml);
        Assert.Equal("<299", (string)document.Root.Any[0].Attribute("{urn:p}a299"));
        Assert.Equal(xml, document.Text());
    }

    [Theory]
    [InlineData("a]]<br/>>b", "a]]&gt;b")]
    [InlineData("a]<br/>]>b", "a]]&gt;b")]
    [InlineData("a\r<br/>\nb", "a\r&#10;b")]
    public void Removing_the_element_between_two_texts_escapes_what_they_would_form_together(string apart, string joined) =>
        Assert.Equal(
            $"<site><prose>{joined}</prose></site>",
            Edited<Site>($"<site><prose>{apart}</prose></site>", site => site.Prose.Items.RemoveAt(1))
        );

    [Theory]
    [InlineData("<site xmlns='urn:site'><kind>a</kind></site>")]
    [InlineData("<s:site xmlns:s='urn:site'><kind xmlns='urn:site'>a</kind></s:site>")]
    public void QName_without_a_namespace_reads_back_under_a_default_namespace(string xml) =>
        Assert.Equal("plain", Parse<Spaced.Site>(Edited<Spaced.Site>(xml, site => site.Kind[0] = "plain")).Root.Kind[0]);

    [Fact]
    public void Too_deep_or_cyclic_model_is_refused_without_a_stack_overflow()
    {
        var deep = new Site();
        var untyped = new XElement("{urn:other}a");
        for (int depth = 0; depth < 200_000; depth++)
        {
            deep.Spare = new Mast { Top = deep.Spare };
            untyped = new XElement("{urn:other}a", untyped);
        }

        var cycle = new Site { Spare = new Mast { Top = new Mast() } };
        cycle.Spare.Top.Top = cycle.Spare;
        foreach (Site site in (Site[])[deep, cycle, new Site { Any = [untyped] }])
        {
            Assert.Equal(["limit-exceeded"], new BoundDocument<Site>(site).Refusals());
            Assert.Throws<InsufficientExecutionStackException>(site.DeepCopy);
        }
    }

    [Fact]
    public void New_elements_are_formatted_like_a_sibling_but_do_not_copy_its_padding()
    {
        string xml = $"<site><mast>{new string(' ', 10_000)}<number>{new string(' ', 10_000)}1</number></mast></site>";
        Assert.InRange(
            Edited<Site>(xml, site => site.Mast.AddRange(Enumerable.Range(0, 100).Select(_ => new Mast { Number = [2] }))).Length,
            0,
            25_000
        );
        Assert.EndsWith(
            "\n <mast><number>002</number></mast>\n</site>",
            Edited<Site>("<site>\n <mast><number>001</number></mast>\n</site>", site => site.Mast.Add(new Mast { Number = [2] }))
        );
    }

    [Fact]
    public void Loaded_object_keeps_neither_its_parent_nor_its_siblings_alive()
    {
        (Spaced.Mast kept, WeakReference[] others) = LoadFirstMastAndWeakReferences();
        GC.Collect();
        Assert.DoesNotContain(others, other => other.IsAlive);
        Assert.Contains("<!-- first -->", Edited<Spaced.Site>("<site xmlns='urn:site'/>", site => site.Spare = kept));

        [MethodImpl(MethodImplOptions.NoInlining)]
        static (Spaced.Mast, WeakReference[]) LoadFirstMastAndWeakReferences()
        {
            Spaced.Site site = Parse<Spaced.Site>("<site xmlns='urn:site'><mast><!-- first --></mast><mast><odd/></mast></site>").Root;
            return (site.Mast[0], [new(site), new(site.Mast[1])]);
        }
    }

    [Fact]
    public void Copied_AUX_CAL_record_keeps_its_comments_except_through_WithValuesOf()
    {
        AuxCalDocument source = Examples.Parse(
            Examples.CleanText.ReplaceFirst("<swath>IW2</swath>", "<swath>IW3</swath><!-- measured twice -->")
        );
        AuxCalDocument target = Examples.Clean();
        target.Calibration.CalibrationParamsList.Add(source.Calibration.CalibrationParamsList[1].DeepCopy());
        Assert.Contains("measured twice", target.Text());
        Assert.DoesNotContain("measured twice", Examples.Clean().WithValuesOf(target).Text());
    }
}
