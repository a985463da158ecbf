using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using AuxCalBinding.Documents;
using AuxCalBinding.Fuzz;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Schemas;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Tests.Library.Validation;

/// <summary>Our verdicts beside the BCL's, on seeded mutations. docs/rules.md lists the deliberate differences.</summary>
public class AgreementTests
{
    private static readonly string[] Texts =
    [
        "", " ", "1", " 2 ", "+3", "03", "-1", "-0", "3.0", "1.", ".5", "1e3", "1E+3", "1e", "0x1", "1,5", "1 2", "INF",
        "-INF", "NaN", "4294967296", "2.10", "2.1", "2.100", "IW1", "iw1", " IW1", "IW4", "HH", "abc",
    ];

    [Fact]
    public void The_tokenizer_agrees_with_XmlReader_on_well_formedness()
    {
        byte[] original = Encoding.UTF8.GetBytes(
            """
            <?xml version="1.0"?>
            <!-- 1 é --><r xmlns:p="urn:2" a='3' p:b="&lt;4"><?pi 5?>
              <e/><p:f>6 &amp; &#55;<![CDATA[<8>]]></p:f ><g xml:lang="en">9</g>
            </r>
            """
        );
        int wellFormed = 0;
        for (int seed = 0; seed < 30_000; seed++)
        {
            byte[] xml = Mutator.Mutate(original, new Random(seed));
            var faults = new FaultLog();
            var tokens = new XmlTokenizer(SourceText.Decode(xml), ReadLimits.Default, faults);
            while (tokens.Next() != XmlToken.End) { }

            string theirs = ComplaintOfXmlReader(xml);
            Assert.True(
                faults.Count == 0 == theirs is null || IsDeliberate(xml),
                $"Seed {seed}: {theirs ?? string.Join(' ', faults.ToFindings(null, xml))}\n{Encoding.UTF8.GetString(xml)}"
            );
            wellFormed += theirs is null ? 1 : 0;
        }

        Assert.InRange(wellFormed, 3000, 27_000);
    }

    [Theory]
    [InlineData("2.10")]
    [InlineData("2.9")]
    public void Schema_findings_agree_with_System_Xml_Schema_on_validity(string version)
    {
        XmlSchemaSet schemas = new LocalSchemas(Places.OurSchema(version)).Set;
        AuxCalSchema ours = version == "2.9" ? AuxCalSchema.Version29 : AuxCalSchema.Version210;
        string original =
            version == "2.9" ? new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration)).Text() : Examples.CleanText;
        int valid = 0;
        for (int seed = 0; seed < 4000; seed++)
        {
            var document = XDocument.Parse(original);
            Mutate(document.Root, new Random(seed));
            byte[] xml = Encoding.UTF8.GetBytes(document.ToString());
            string theirs = null;
            XDocument
                .Parse(document.ToString(), LoadOptions.PreserveWhitespace)
                .Validate(schemas, (_, problem) => theirs ??= problem.Message);

            var faults = new FaultLog();
            new DocumentReader(SourceText.Decode(xml), ReadLimits.Default, faults).Read("auxiliaryCalibration", ours.Binding, ours.Binding.Create());
            Finding error = faults
                .ToFindings(null, xml)
                .FirstOrDefault(finding => finding.Severity == Severity.Error && IsVisibleToAnXsd(finding));
            Assert.True(error is null == theirs is null, $"Seed {seed}: {theirs ?? error?.ToString()}");
            valid += theirs is null ? 1 : 0;
        }

        Assert.InRange(valid, 400, 3600);
    }

    [Fact]
    public void A_slice_of_the_fuzzer_finds_nothing() =>
        Assert.InRange(Enumerable.Range(0, 10_000).Count(seed => FuzzCase.Of(seed).Run()), 500, 5000);

    private static bool IsVisibleToAnXsd(Finding finding) =>
        finding.Rule != "count-mismatch"
        && !(
            finding.Rule == "invalid-number"
            && finding.Field?.EndsWith("values", StringComparison.Ordinal) == true
            && !finding.Message.Contains("attribute count")
        );

    private static bool IsDeliberate(byte[] xml) =>
        Encoding.UTF8.GetString(xml) is var text
        && text.StartsWith("<?xml", StringComparison.Ordinal)
        && !text.Contains("version=\"1.0\"", StringComparison.Ordinal);

    private static string ComplaintOfXmlReader(byte[] xml)
    {
        try
        {
            XDocument.Load(XmlReader.Create(new MemoryStream(xml)));
            return null;
        }
        catch (XmlException malformed)
        {
            return malformed.Message;
        }
    }

    private static void Mutate(XElement root, Random random)
    {
        XElement element = Pick([.. root.Descendants()]);
        Pick<Action>(
            element.Remove,
            () => element.AddAfterSelf(new XElement(element)),
            () => element.Parent.AddFirst(Detached(element)),
            () => element.Name = Pick("other", "swath", "values", "noiseCalibrationFactor"),
            () => element.Add(new XElement("values", new XAttribute("count", 0))),
            () => element.Add(Pick(Texts)),
            () => element.Value = Pick(Texts),
            () => element.Value = Pick(Texts),
            () => element.SetAttributeValue(Pick("count", "units", "id"), Pick(Texts)),
            () => Pick([.. root.Descendants("values")]).SetAttributeValue("count", Pick([.. Texts, null])),
            () => root.SetAttributeValue("schemaVersion", Pick([.. Texts, null])),
            () =>
                root.Elements()
                    .First()
                    .Add(
                        Enumerable
                            .Range(0, random.Next(88, 92))
                            .Select(_ => new XElement(root.Descendants("calibrationParams").First()))
                            .ToList()
                    )
        )();

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        static XElement Detached(XElement moved)
        {
            moved.Remove();
            return moved;
        }
    }
}
