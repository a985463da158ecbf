using System.Xml.Linq;
using AuxCalBinding.Model;
using AuxCalBinding.Tests.RoundTrip;

namespace AuxCalBinding.Tests.Library.Features.Repair;

/// <summary>A repair corrects each certain mistake exactly, and leaves everything else unchanged.</summary>
public class RepairTests
{
    private const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";
    private const string Constant = "<absoluteCalibrationConstant>1.0</absoluteCalibrationConstant>";
    private const string Noise = "<noiseCalibrationFactor>0.625</noiseCalibrationFactor>";
    private const string Gains = "-21.500 -6.250 0.000 -6.125 -22.750";
    private const string Indent = "\n      ";

    private static readonly RepairOptions FillGaps = new() { FillGaps = true };

    private static readonly (string Valid, string Faulty)[] Mistakes =
    [
        (Declaration, "\n \n" + Declaration),
        (Declaration, "<?XML encoding='UTF-8'?>"),
        ("UTF-8", "utf-16"),
        ("UTF-8", "unicode-ish"),
        (" schemaVersion=\"2.10\"", ""),
        ("\"2.10\"", "\"2.1\""),
        ("\"2.10\"", "\"2.9\""),
        ("schemaVersion", "SchemaVersion"),
        ("<auxiliaryCalibration", "<auxiliaryCalibration xmlns=\"urn:x\""),
        ("List count=\"3\"", "List count=\"88\""),
        ("List count=\"3\"", "List"),
        ("<values count=\"5\">+", "<values>+"),
        ("<values count=\"5\">-", "<values count=\"5.0\">-"),
        ("<values count=\"3\">-9", "<values COUNT=\"{n}\">-9"),
        (">IW1<", ">iw1<"),
        (">VH<", ">\n vh\t<"),
        (">WV1<", "><![CDATA[wv]]>&#49;<"),
        (Constant + Indent + Noise, Noise + Indent + Constant),
        ("      <swath>IW2", "\u00A0\u00A0    \uFEFF<swath>IW2"),
        ("  </calibrationParamsList>", Declaration + "  </calibrationParamsList>"),
        ("</auxiliaryCalibration>\n", "</auxiliaryCalibration>\n\0\0\u001A"),
    ];

    [Fact]
    public Task Each_mistake_is_repaired_to_the_original_text() =>
        Verify(
            string.Join(
                '\n',
                Mistakes.SelectMany(mistake =>
                {
                    RepairResult result = Repair(Examples.CleanText.ReplaceFirst(mistake.Valid, mistake.Faulty));
                    Assert.Equal(Examples.CleanText, result.Document.Text());
                    Assert.Empty(result.Remaining);
                    Assert.NotEmpty(result.Changes);
                    return result.Changes;
                })
            )
        );

    [Fact]
    public void Combined_mistakes_are_repaired_in_each_Unicode_encoding()
    {
        var random = new Random(3);
        for (int trial = 0; trial < TrialLength.Rounds(quick: 20, full: 200); trial++)
        {
            string faulty = random
                .GetItems(Mistakes[4..], 8)
                .Distinct()
                .Aggregate(Examples.CleanText, (text, mistake) =>
                    text.Contains(mistake.Valid, StringComparison.Ordinal) ? text.ReplaceFirst(mistake.Valid, mistake.Faulty) : text
                );
            (Encoding encoding, string name) = random.GetItems(
                [(Encoding.UTF8, "UTF-8"), (Encoding.Unicode, "UTF-16"), (Encoding.UTF32, "UTF-32")],
                1
            )[0];
            byte[] Encode(string text) => encoding.GetBytes('\uFEFF' + text.ReplaceLineEndings("\r\n"));
            faulty = name == "UTF-8" ? faulty : faulty.Replace(Declaration + "  </", "  </", StringComparison.Ordinal);
            Assert.Equal(
                Encode(Examples.CleanText.ReplaceFirst("UTF-8", name)),
                AuxCalRepairer.Repair(AuxCalDocument.Parse(Encode(faulty))).Document.Bytes()
            );
        }
    }

    [Fact]
    public void Shuffled_elements_are_reordered_at_every_level()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 50; trial++)
        {
            var tree = XElement.Parse(Examples.CleanText.ReplaceFirst(">IW1<", ">iw1<"));
            foreach (XElement parent in tree.Descendants().Skip(1).Where(element => element.HasElements).Reverse().ToList())
            {
                XElement[] children = [.. parent.Elements()];
                random.Shuffle(children);
                parent.ReplaceNodes(children);
            }

            Assert.Equal(XElement.Parse(Examples.CleanText).ToString(), Repair(tree.ToString()).Document.Text());
        }
    }

    [Fact]
    public void Reordering_moves_comments_with_their_elements_and_leaves_unknown_elements_in_place()
    {
        string constant = $"<!-- agreed -->{Indent}{Constant}";
        string noise = $"{Noise} <!-- measured -->";
        string With(string first, string second) =>
            Examples.CleanText.ReplaceFirst(Constant + Indent + Noise, $"{first}{Indent}<remark/>{Indent}{second}");
        RepairResult result = Repair(With(noise, constant));
        Assert.Equal(With(constant, noise), result.Document.Text());
        Assert.Equal(["unknown-element"], result.Remaining.Rules());
    }

    [Theory]
    [InlineData("<!-- c -->\n" + Declaration, Declaration + "\n<!-- c -->")]
    [InlineData("<?style?>\n<?xml version=\"1.0\" encoding=\"latin1\"?>", Declaration + "\n<?style?>")]
    [InlineData(
        "<?xml version='1.0' encoding='us-ascii' standalone='no'?><!--é-->",
        "<?xml version='1.0' encoding='UTF-8' standalone='no'?><!--é-->"
    )]
    public void Declaration_is_moved_to_the_start_and_names_the_true_encoding(string faulty, string valid) =>
        Assert.Equal(
            Examples.CleanText.ReplaceFirst(Declaration, valid),
            Repair(Examples.CleanText.ReplaceFirst(Declaration, faulty)).Document.Text()
        );

    [Theory]
    [InlineData(Declaration + "\n<!-- 5° -->", "ISO-8859-1")]
    [InlineData("<?xml version=\"1.0\"?>\n<!-- \u0080 -->", "windows-1252")]
    [InlineData("<!-- 5° -->", "ISO-8859-1")]
    [InlineData(Declaration + "\n<!-- 5° and 5\u00C2\u00B0 -->", null)]
    public void Legacy_bytes_in_a_comment_are_declared_and_kept(string prolog, string encoding)
    {
        string faulty = Examples.CleanText.ReplaceFirst(Declaration, prolog);
        RepairResult result = AuxCalRepairer.Repair(AuxCalDocument.Parse(Encoding.Latin1.GetBytes(faulty)));
        string valid = $"{Declaration.ReplaceFirst("UTF-8", encoding)}\n{faulty[faulty.IndexOf("<!--", StringComparison.Ordinal)..]}";
        Assert.Equal(encoding is null ? faulty : valid, Encoding.Latin1.GetString(result.Document.Bytes()));
        Assert.Equal(encoding is null ? ["encoding"] : [], result.Remaining.Rules());
    }

    [Fact]
    public void The_prefix_of_a_schema_location_is_declared()
    {
        RepairResult result = Repair(Examples.CleanText.ReplaceFirst(" schemaV", " xsi:noNamespaceSchemaLocation=\"a.xsd\" schemaV"));
        Assert.Empty(result.Remaining);
        Assert.Equal("http://www.w3.org/2001/XMLSchema-instance", XElement.Parse(result.Document.Text()).GetNamespaceOfPrefix("xsi"));
    }

    [Fact]
    public void Version_29_file_is_repaired_as_version_29()
    {
        string valid = new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration)).Text();
        string faulty = valid
            .ReplaceFirst("<auxiliaryCalibration", "<auxiliaryCalibration schemaVersion=\"2.9\"")
            .ReplaceFirst("<values count=\"5\"", "<values");
        Assert.Equal(valid, Repair(faulty).Document.Text());
    }

    [Theory]
    [InlineData("<values count=\"5\">-", "<values count=\"7 values\">-")]
    [InlineData("<values count=\"5\">-", "<values Count=\"7\">-")]
    [InlineData("  </calibrationParamsList>", "<calibrationParam><swath>S1</swath></calibrationParam></calibrationParamsList>")]
    [InlineData("</auxiliaryCalibration>", "</auxiliaryCalibration> checked by us")]
    [InlineData("<swath>", "to do<swath>")]
    [InlineData(Gains, "NaN NaN NaN NaN NaN")]
    [InlineData(Gains, "NaN NaN NaN NaN 0")]
    [InlineData(Gains, "-INF NaN 0 -1 INF")]
    [InlineData(">0.625<", ">NaN<")]
    [InlineData("1e9 0 5e13 1e12 2e9 -1e9", "1e9 0 NaN 1e12 3e9 NaN")]
    public void Error_without_a_certain_correction_is_left_unchanged(string valid, string faulty)
    {
        string xml = Examples.CleanText.ReplaceFirst(valid, faulty);
        RepairResult result = Repair(xml, FillGaps);
        Assert.Equal(xml, result.Document.Text());
        Assert.Empty(result.Changes);
        Assert.NotEmpty(result.Remaining);
    }

    [Theory]
    [InlineData(Gains, "NaN -6.250 0.000 -6.125 nan", "-6.250 -6.250 0.000 -6.125 -6.125", 2)]
    [InlineData(Gains, "-0.400 NaN NaN -0.100 -22.750", "-0.400 -0.300 -0.200 -0.100 -22.750", 2)]
    public void Gaps_are_filled_only_on_request(string valid, string faulty, string filled, int changes)
    {
        string xml = Examples.CleanText.ReplaceFirst(valid, faulty);
        AuxCalDocument document = Examples.Parse(xml);
        RepairResult result = AuxCalRepairer.Repair(document, FillGaps);
        Assert.Equal(NumbersOf(Examples.Parse(Examples.CleanText.ReplaceFirst(valid, filled))), NumbersOf(result.Document));
        Assert.StartsWith(Examples.CleanText.Split(valid)[0], result.Document.Text());
        Assert.EndsWith(Examples.CleanText.Split(valid)[1], result.Document.Text());
        Assert.Equal(changes, result.Changes.Count);
        Assert.Empty(result.Remaining);
        Assert.Equal(xml, AuxCalRepairer.Repair(document).Document.Text());
    }

    [Fact]
    public void Every_filled_value_is_listed_as_a_change()
    {
        AuxCalDocument document = AuxCalSample.Load();
        document.Calibration.CalibrationParamsList.ForEach(record =>
            record.AzimuthAntennaPattern.Values[0] = record.AzimuthAntennaPattern.Values[^1] = double.NaN
        );
        RepairResult result = AuxCalRepairer.Repair(document, FillGaps);
        Assert.Equal(176, result.Changes.Count);
        Assert.Empty(result.Remaining);
        Assert.Equal(document.Manifest, result.Document.Manifest);
    }

    [Fact]
    public void Valid_file_keeps_its_bytes() =>
        Assert.All(Enumerable.Range(0, TrialLength.Rounds(quick: 20, full: 200)).Select(seed => new RandomDocuments(seed)), random =>
        {
            byte[] xml = random.ToXmlWithRandomFormatting(random.Model());
            RepairResult result = AuxCalRepairer.Repair(AuxCalDocument.Parse(xml), FillGaps);
            Assert.Equal(xml, result.Document.Bytes());
            Assert.Empty(result.Changes);
        });

    [Fact]
    public void Repair_of_random_damage_never_changes_a_number_or_adds_a_finding()
    {
        string[] insertions =
        [
            "<!-- c -->",
            "<?p?>",
            Declaration,
            "<x/>",
            "<x><y/></x>",
            " a=\"1\"",
            " xmlns=\"u\"",
            " Count=\"3\"",
            "\u00A0",
            "t",
            "\r",
            " ",
        ];
        var random = new Random(5);
        int rounds = TrialLength.Rounds(quick: 100, full: 2000);
        int loaded = 0;
        for (int trial = 0; trial < rounds; trial++)
        {
            string xml = Examples.CleanText;
            foreach ((string valid, string faulty) in random.GetItems(Mistakes, 4))
            {
                xml = xml.Contains(valid, StringComparison.Ordinal) ? xml.ReplaceFirst(valid, faulty) : xml;
            }

            foreach (string piece in random.GetItems(insertions, 3))
            {
                // An attribute goes before the ">" of a tag, and anything else goes after it.
                bool isAttribute = piece.Contains("=\"", StringComparison.Ordinal) && piece[0] == ' ';
                IEnumerable<int> tagEnds = xml.Index().Where(character => character.Item == '>').Select(character => character.Index);
                int[] places = [.. tagEnds.Select(tagEnd => isAttribute ? tagEnd : tagEnd + 1)];
                xml = xml.Insert(random.GetItems(places, 1)[0], piece);
            }

            IReadOnlyList<Finding> before = Examples.Check(xml);
            if (!before.Any(finding => finding.IsFatal))
            {
                loaded++;
                RepairResult result = Repair(xml);
                Assert.Equal(NumbersOf(Examples.Clean()), NumbersOf(result.Document));
                Assert.Empty(result.Remaining.Rules().Except(before.Rules()));
                Assert.Equal(result.Changes.Count == 0, result.Document.Text() == xml);
                Assert.Empty(AuxCalRepairer.Repair(result.Document).Changes);
            }
        }

        // At least 15% of the damaged files must load, or the trial would prove little.
        Assert.InRange(loaded, rounds * 15 / 100, rounds);
    }

    private static RepairResult Repair(string xml, RepairOptions options = null) => AuxCalRepairer.Repair(Examples.Parse(xml), options);

    private static double[] NumbersOf(AuxCalDocument document) =>
        [
            .. document.Calibration.CalibrationParamsList.SelectMany(record =>
                PatternField
                    .All.SelectMany(field => field.GetPattern(record).StoredNumbers.ToArray())
                    .Concat(ScalarField.All.Select(field => field.GetValue(record)))
            ),
        ];
}
