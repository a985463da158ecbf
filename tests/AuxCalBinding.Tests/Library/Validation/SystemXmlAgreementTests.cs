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

/// <summary>
/// Compares our validation with that of System.Xml on seeded mutations. docs/rules.md lists the deliberate differences.
/// </summary>
public class SystemXmlAgreementTests
{
    private static readonly string[] ReplacementTexts =
    [
        "",
        " ",
        "1",
        " 2 ",
        "+3",
        "03",
        "-1",
        "-0",
        "3.0",
        "1.",
        ".5",
        "1e3",
        "1E+3",
        "1e",
        "0x1",
        "1,5",
        "1 2",
        "INF",
        "-INF",
        "NaN",
        "4294967296",
        "2.10",
        "2.1",
        "2.100",
        "IW1",
        "iw1",
        " IW1",
        "IW4",
        "HH",
        "abc",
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
        int rounds = TrialLength.Rounds(quick: 3000, full: 30_000);
        int wellFormed = 0;
        for (int seed = 0; seed < rounds; seed++)
        {
            byte[] xml = ByteMutator.Mutate(original, new Random(seed));
            var diagnostics = new DiagnosticLog();
            var tokens = new XmlTokenizer(SourceText.Decode(xml), ReadLimits.Default, diagnostics);
            while (tokens.Next() != XmlToken.End) { }

            string systemXmlError = GetXmlReaderError(xml);
            bool agrees = (diagnostics.Count == 0) == (systemXmlError is null);
            Assert.True(
                agrees || IsDeliberateDifference(xml),
                $"Seed {seed}: {systemXmlError ?? string.Join(' ', diagnostics.ToFindings(null, xml))}\n{Encoding.UTF8.GetString(xml)}"
            );
            wellFormed += systemXmlError is null ? 1 : 0;
        }

        AssertBothOutcomesAreCommon(wellFormed, rounds);
    }

    [Theory]
    [InlineData("2.10")]
    [InlineData("2.9")]
    public void Schema_findings_agree_with_System_Xml_Schema_on_validity(string version)
    {
        XmlSchemaSet schemas = new LocalSchemaLoader(TestPaths.OurSchema(version)).Set;
        AuxCalSchema schema = version == "2.9" ? AuxCalSchema.Version29 : AuxCalSchema.Version210;
        string original =
            version == "2.9" ? new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration)).Text() : Examples.CleanText;
        int rounds = TrialLength.Rounds(quick: 200, full: 4000);
        int valid = 0;
        for (int seed = 0; seed < rounds; seed++)
        {
            var document = XDocument.Parse(original);
            Mutate(document.Root, new Random(seed));
            byte[] xml = Encoding.UTF8.GetBytes(document.ToString());
            string systemXmlError = null;
            XDocument
                .Parse(document.ToString(), LoadOptions.PreserveWhitespace)
                .Validate(schemas, (_, problem) => systemXmlError ??= problem.Message);

            var diagnostics = new DiagnosticLog();
            var reader = new DocumentReader(SourceText.Decode(xml), ReadLimits.Default, diagnostics);
            reader.Read("auxiliaryCalibration", schema.Binding, schema.Binding.Create());
            Finding error = diagnostics
                .ToFindings(null, xml)
                .FirstOrDefault(finding => finding.Severity == Severity.Error && IsVisibleToAnXsd(finding));
            Assert.True((error is null) == (systemXmlError is null), $"Seed {seed}: {systemXmlError ?? error?.ToString()}");
            valid += systemXmlError is null ? 1 : 0;
        }

        AssertBothOutcomesAreCommon(valid, rounds);
    }

    [Fact]
    public void The_first_seeds_of_the_fuzzer_find_no_bug()
    {
        // A case throws if it finds a bug. Otherwise it says whether its input could be loaded.
        int rounds = TrialLength.Rounds(quick: 100, full: 10_000);
        int loaded = Enumerable.Range(0, rounds).Count(seed => FuzzCase.Generate(seed).Run());
        Assert.InRange(loaded, rounds / 20, rounds / 2);
    }

    // Agreement would prove little if nearly all mutations passed, or nearly all failed.
    private static void AssertBothOutcomesAreCommon(int passed, int rounds) => Assert.InRange(passed, rounds / 10, rounds * 9 / 10);

    // The XSD declares an array as a string, so it can check neither the numbers in it nor how many there are.
    private static bool IsVisibleToAnXsd(Finding finding)
    {
        bool isNumberInArray =
            finding.Rule == "invalid-number"
            && finding.Field?.EndsWith("values", StringComparison.Ordinal) == true
            && !finding.Message.Contains("attribute count");
        return finding.Rule != "count-mismatch" && !isNumberInArray;
    }

    // The two parsers treat XML versions other than 1.0 differently.
    private static bool IsDeliberateDifference(byte[] xml)
    {
        string text = Encoding.UTF8.GetString(xml);
        return text.StartsWith("<?xml", StringComparison.Ordinal) && !text.Contains("version=\"1.0\"", StringComparison.Ordinal);
    }

    private static string GetXmlReaderError(byte[] xml)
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
        Action mutation = Pick<Action>(
            element.Remove,
            () => element.AddAfterSelf(new XElement(element)),
            () => element.Parent.AddFirst(Detach(element)),
            () => element.Name = Pick("other", "swath", "values", "noiseCalibrationFactor"),
            () => element.Add(new XElement("values", new XAttribute("count", 0))),
            () => element.Add(Pick(ReplacementTexts)),
            () => element.Value = Pick(ReplacementTexts),
            () => element.Value = Pick(ReplacementTexts),
            () => element.SetAttributeValue(Pick("count", "units", "id"), Pick(ReplacementTexts)),
            () => Pick([.. root.Descendants("values")]).SetAttributeValue("count", Pick([.. ReplacementTexts, null])),
            () => root.SetAttributeValue("schemaVersion", Pick([.. ReplacementTexts, null])),
            AddRecordsAroundTheLimit
        );
        mutation();

        // The schema allows 92 records, and the document has three.
        void AddRecordsAroundTheLimit()
        {
            XElement record = root.Descendants("calibrationParams").First();
            XElement[] copies = [.. Enumerable.Range(0, random.Next(88, 92)).Select(_ => new XElement(record))];
            root.Elements().First().Add(copies);
        }

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        static XElement Detach(XElement moved)
        {
            moved.Remove();
            return moved;
        }
    }
}
