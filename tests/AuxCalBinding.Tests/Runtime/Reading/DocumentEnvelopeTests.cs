using System.Xml.Linq;
using AuxCalBinding.Fuzz.Plain;
using static AuxCalBinding.Tests.Support.BoundFiles;
using Spaced = AuxCalBinding.Fuzz.Spaced;

namespace AuxCalBinding.Tests.Runtime.Reading;

/// <summary>Tests the parts of a document around its model: the DOCTYPE, prefixes, the schema location and conversion to XElement.</summary>
public class DocumentEnvelopeTests
{
    [Theory]
    [InlineData("<!DOCTYPE site>")]
    [InlineData("<!DOCTYPE site SYSTEM 'no[such]>file.dtd' >\n<!-- c -->")]
    [InlineData("<?xml version='1.0' encoding='ISO-8859-1'?>\n<!DOCTYPE site PUBLIC \"-//Example//DTD Site 1.0//EN\"\n 'site.dtd'>")]
    public void A_DOCTYPE_that_declares_nothing_is_kept(string prolog)
    {
        BoundDocument<Site> document = Parse<Site>(prolog + "<site><remark>a</remark></site>");
        Assert.Empty(document.Findings);
        document.Root.Remark = "€";
        Assert.Equal($"{prolog}<site><remark>{(prolog.Contains("8859") ? "&#x20AC;" : "€")}</remark></site>", document.Text());
    }

    [Theory]
    [InlineData("<!DOCTYPE site [<!ENTITY e 'x'>]><site/>", "doctype")]
    [InlineData("<!DOCTYPE site SYSTEM 'a.dtd' []><site/>", "doctype")]
    [InlineData("<!DOCTYPE site SYSTEM 'a.dtd'><site><remark>&e;</remark></site>", "malformed-xml")]
    [InlineData("<!DOCTYPE site><!DOCTYPE site><site/>", "malformed-xml")]
    [InlineData("<site><!DOCTYPE site></site>", "malformed-xml")]
    [InlineData("<!DOCTYPE site SYSTEM><site/>", "malformed-xml")]
    [InlineData("<!DOCTYPE site PUBLIC '{' 'a.dtd'><site/>", "malformed-xml")]
    public void DOCTYPE_that_is_malformed_misplaced_or_has_declarations_is_refused(string xml, string rule) =>
        Assert.Equal(rule, Assert.Throws<DocumentFormatException>(() => Parse<Site>(xml)).Cause.Rule);

    [Fact]
    public void A_new_document_chooses_its_prefixes_and_its_schema_location()
    {
        var document = new BoundDocument<Spaced.Site>(new Spaced.Site { Kind = [XName.Get("a", "urn:k")] })
        {
            Prefixes = new Dictionary<string, string> { ["s"] = "urn:site", ["k"] = "urn:k" },
            SchemaLocation = "site.xsd",
        };
        Assert.Equal(
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <s:site xmlns:s="urn:site" xmlns:k="urn:k" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:site site.xsd">
              <s:kind>k:a</s:kind>
            </s:site>

            """.ReplaceLineEndings("\n"),
            document.Text()
        );
        Assert.Contains(
            " xsi:noNamespaceSchemaLocation=\"a b.xsd\"/>",
            new BoundDocument<Site>(new Site()) { SchemaLocation = "a b.xsd" }.Text()
        );
    }

    [Theory]
    [InlineData("xmlns", "urn:a")]
    [InlineData("a:b", "urn:a")]
    [InlineData("a", "")]
    public void Prefix_declaration_that_XML_forbids_throws_when_it_is_set(string prefix, string uri) =>
        Assert.Throws<ArgumentException>(() =>
            new BoundDocument<Site>(new Site()) { Prefixes = new Dictionary<string, string> { [prefix] = uri } }
        );

    [Fact]
    public void Wildcard_element_converts_to_its_class_and_back_with_its_source_text()
    {
        const string Xml =
            "<site xmlns:o='urn:other' xmlns:s='urn:site' xmlns:k='urn:k'><o:box><s:site><!-- c --><s:amount >1.50</s:amount><s:kind>k:a</s:kind></s:site></o:box></site>";
        BoundDocument<Site> outer = Parse<Site>(Xml);
        XElement untyped = outer.Root.Any[0].Elements().Single();
        var inner = BoundDocument<Spaced.Site>.FromXElement(untyped);
        Assert.Equal(XName.Get("a", "urn:k"), inner.Root.Kind[0]);
        inner.Root.Amount[0] = 2;
        untyped.ReplaceWith(inner.ToXElement());
        Assert.Contains("<!-- c --><s:amount >2.00</s:amount><s:kind>k:a</s:kind></s:site></o:box>", outer.Text());
        Assert.Throws<DocumentFormatException>(() => BoundDocument<Spaced.Site>.FromXElement(outer.Root.Any[0]));
    }
}
