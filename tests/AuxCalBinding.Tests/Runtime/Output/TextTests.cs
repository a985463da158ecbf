using AuxCalBinding.Fuzz.Plain;
using SiteDocument = AuxCalBinding.Runtime.BoundDocument<AuxCalBinding.Fuzz.Plain.Site>;

namespace AuxCalBinding.Tests.Runtime.Output;

/// <summary>Text is already decoded. The encoding that it declares is kept, and applies only when it is saved as bytes.</summary>
public class TextTests
{
    private const string Latin1 = "ISO-8859-1";

    [Theory]
    [InlineData("UTF-8")]
    [InlineData(Latin1)]
    [InlineData("windows-1252")]
    [InlineData("US-ASCII")]
    [InlineData("Shift_JIS")]
    [InlineData("utf-16")]
    [InlineData("UTF-16BE")]
    [InlineData("UTF-32")]
    public void String_keeps_its_characters_as_text_and_as_bytes(string encoding)
    {
        const string Remark = "Tromsø α 𝄞";
        string xml = Xml(encoding, Remark);
        SiteDocument document = SiteDocument.Parse(xml);
        Assert.Equal(Remark, document.Root.Remark);
        Assert.Empty(document.Findings);
        Assert.Empty(document.Check());
        Assert.Equal(xml, document.ToXmlString());

        SiteDocument reloaded = SiteDocument.Parse(Bytes(document));
        Assert.Equal(Remark, reloaded.Root.Remark);
        Assert.Empty(reloaded.Findings);
    }

    [Fact]
    public void Bytes_are_in_the_declared_encoding()
    {
        Assert.Equal(Encoding.Latin1.GetBytes(Xml(Latin1, "ø&#x3B1;")), Bytes(SiteDocument.Parse(Xml(Latin1, "øα"))));
        Assert.Equal([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Xml("utf-16", "ø"))], Bytes(SiteDocument.Parse(Xml("utf-16", "ø"))));
        Assert.Equal("<site><!--ø--></site>"u8.ToArray(), Bytes(SiteDocument.Parse("<site><!--ø--></site>")));
    }

    [Fact]
    public void Text_of_a_loaded_file_needs_no_character_references()
    {
        SiteDocument document = SiteDocument.Parse(Encoding.Latin1.GetBytes(Xml(Latin1, "ø")));
        document.Root.Remark = "øα";
        Assert.Equal(Xml(Latin1, "øα"), document.ToXmlString());
    }

    [Theory]
    [InlineData("<!--α--><site/>")]
    [InlineData("<?note α?><site/>")]
    [InlineData("<!DOCTYPE site SYSTEM 'α.dtd'><site/>")]
    public void Character_that_no_reference_can_replace_stops_only_a_save_as_bytes(string content)
    {
        string xml = $"<?xml version='1.0' encoding='{Latin1}'?>{content}";
        SiteDocument document = SiteDocument.Parse(xml);
        Assert.Equal(xml, document.ToXmlString());
        Assert.Equal(["invalid-value"], document.Refusals());
        Assert.Equal(["invalid-value"], document.Check().Rules());
    }

    [Theory]
    [InlineData("klingon")]
    [InlineData("IBM037")]
    public void Unsupported_encoding_is_a_finding_and_loses_no_value(string encoding)
    {
        SiteDocument document = SiteDocument.Parse(Xml(encoding, "ø"));
        Assert.Equal(["encoding"], document.Findings.Rules());
        Assert.Equal(["encoding"], document.Check().Rules());
        Assert.Equal(Xml(encoding, "ø"), document.ToXmlString());
        Assert.Equal("ø", SiteDocument.Parse(Bytes(document)).Root.Remark);
    }

    [Fact]
    public void Half_a_surrogate_pair_is_refused_with_its_position()
    {
        var refusal = Assert.Throws<DocumentFormatException>(() => SiteDocument.Parse(Xml("UTF-8", "ø\uD834")));
        Assert.Equal(("encoding", 2, 16), (refusal.Cause.Rule, refusal.Line, refusal.Column));
        Assert.Contains("U+D834", refusal.Message);
    }

    [Fact]
    public void Byte_order_mark_stays_in_the_form_that_it_came_in()
    {
        string xml = Xml("UTF-8", "ø");
        byte[] marked = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(xml)];
        Assert.Equal(xml, SiteDocument.Parse(marked).ToXmlString());

        SiteDocument document = SiteDocument.Parse('\uFEFF' + xml);
        Assert.Empty(document.Findings);
        Assert.Equal('\uFEFF' + xml, document.ToXmlString());
        Assert.Equal(marked, Bytes(document));
        Assert.Equal(marked, CaptureBytes(stream => document.Save(new StreamWriter(stream, Encoding.UTF8))));
    }

    [Fact]
    public void Bytes_that_are_no_characters_give_a_warning_in_text()
    {
        SiteDocument document = SiteDocument.Parse(Encoding.Latin1.GetBytes("<site><!--ø--></site>"));
        var refusal = Assert.Throws<SaveRefusedException>(() => document.ToXmlString(new() { Strict = true }));
        Assert.Equal(["content-dropped"], refusal.Findings.Rules());
        Assert.Equal("<site><!--\uFFFD--></site>", document.ToXmlString());
    }

    [Theory]
    [InlineData(Latin1, "utf-8")]
    [InlineData("UTF-8", Latin1)]
    [InlineData("UTF-8", "us-ascii")]
    public void StreamWriter_that_would_garble_a_character_gets_nothing(string declared, string stored)
    {
        SiteDocument document = SiteDocument.Parse(Xml(declared, "Tromsø"));
        using var stream = new MemoryStream();
        using var writer = new StreamWriter(stream, stored == "utf-8" ? new UTF8Encoding() : Encoding.GetEncoding(stored));
        Assert.Equal(["encoding"], Assert.Throws<SaveRefusedException>(() => document.Save(writer)).Findings.Rules());
        writer.Flush();
        Assert.Equal(0, stream.Length);

        document.Save(writer, Examples.AllowingErrors);
        Assert.Equal(writer.Encoding.GetBytes(Xml(declared, "Tromsø")), stream.ToArray());
    }

    [Theory]
    [InlineData(Latin1, Latin1, false)]
    [InlineData("utf-16", "utf-16", false)]
    [InlineData("UTF-8", "utf-8", false)]
    [InlineData("utf-16", "utf-8", true)]
    [InlineData("UTF-8", "utf-16", true)]
    public void StreamWriter_that_keeps_the_characters_warns_only_if_it_contradicts_the_declaration(
        string declared,
        string stored,
        bool warns
    )
    {
        List<Finding> warnings = [];
        SiteDocument document = SiteDocument.Parse(Xml(declared, "Tromsø"));
        byte[] bytes = CaptureBytes(stream =>
            document.Save(new StreamWriter(stream, Encoding.GetEncoding(stored)), new() { OnWarning = warnings.Add })
        );
        Assert.Equal(warns ? ["encoding"] : [], warnings.Rules());
        Assert.Equal("Tromsø", SiteDocument.Parse(bytes).Root.Remark);
    }

    [Fact]
    public void Size_limit_counts_text_as_UTF8()
    {
        string xml = Xml("UTF-8", "øøø");
        int size = Encoding.UTF8.GetByteCount(xml);
        Assert.Empty(SiteDocument.Load(new StringReader(xml), new() { MaxBytes = size }).Findings);
        AssertExceedsLimit(() => SiteDocument.Load(new StringReader(xml), new() { MaxBytes = size - 1 }));
        AssertExceedsLimit(() => SiteDocument.Load(new EndlessReader(), new() { MaxBytes = 100_000 }));
        AssertExceedsLimit(() => SiteDocument.Parse(xml, new() { MaxDepth = 1 }));

        static void AssertExceedsLimit(Action load) =>
            Assert.Equal("limit-exceeded", Assert.Throws<DocumentFormatException>(load).Cause.Rule);
    }

    [Fact]
    public void New_document_declares_UTF8() =>
        Assert.StartsWith("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<site", new SiteDocument(new Site()).ToXmlString());

    private static string Xml(string encoding, string remark) =>
        $"<?xml version='1.0' encoding='{encoding}'?>\r\n<site><remark>{remark}</remark></site>";

    private static byte[] Bytes(SiteDocument document) => CaptureBytes(stream => document.Save(stream));

    private sealed class EndlessReader : TextReader
    {
        public override int Read() => ' ';
    }
}
