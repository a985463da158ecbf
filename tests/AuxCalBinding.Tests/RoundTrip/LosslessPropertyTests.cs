using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>The round trip on random models, written with random formatting. Each trial is seeded, so a failure can be repeated.</summary>
public class LosslessPropertyTests
{
    private static readonly int Seeds = TrialLength.Rounds(quick: 25, full: 400);

    [Fact]
    public void Any_model_keeps_every_bit_in_XML_and_JSON() =>
        ForEachSeed(random =>
        {
            var document = new AuxCalDocument(random.Model());
            var again = AuxCalDocument.Parse(document.Bytes());
            Assert.Equal(random.IsVersion29 ? "2.9" : "2.10", again.SchemaVersion);
            Assert.Equal(GetNumberBits(document.Calibration), GetNumberBits(again.Calibration));
            Assert.Equal(
                document.Bytes(),
                AuxCalJson.Load(new MemoryStream(CaptureBytes(stream => AuxCalJson.Save(document, stream)))).Bytes()
            );
        });

    [Fact]
    public void Any_formatting_gives_the_same_values_and_saves_back() =>
        ForEachSeed(random =>
        {
            AuxiliaryCalibration model = random.Model();
            byte[] xml = random.ToXmlWithRandomFormatting(model);
            var document = AuxCalDocument.Parse(xml);
            AssertOnlyWarningsAboutValues(model, document.Findings);
            Assert.Equal(GetNumberBits(model), GetNumberBits(document.Calibration));
            Assert.Equal(xml, document.Bytes());
        });

    [Fact]
    public void Any_edits_are_read_back_by_the_BCL() =>
        ForEachSeed(random =>
        {
            var document = AuxCalDocument.Parse(random.ToXmlWithRandomFormatting(random.Model()));
            for (int step = 0; step < 6; step++)
            {
                Edit(document.Calibration.CalibrationParamsList, random, Swath.N1 + step);
                byte[] xml = document.Bytes();
                Assert.Equal(GetNumberBits(document.Calibration), TryReadNumberBits(xml));
                AssertOnlyWarningsAboutValues(document.Calibration, AuxCalChecker.Check(new MemoryStream(xml)));
            }
        });

    [Fact]
    public void One_changed_value_changes_only_its_own_number() =>
        ForEachSeed(random =>
        {
            byte[] xml = random.ToXmlWithRandomFormatting(random.Model());
            var document = AuxCalDocument.Parse(xml);
            double[] values = random.Pick([.. document.Calibration.CalibrationParamsList]).AzimuthAntennaPattern.Values;
            values[random.Random.Next(values.Length)] = 123456.5;
            (string before, string after) = LineDiff.TrimCommonEnds(Decode(xml), Decode(document.Bytes()));
            Assert.NotEqual(before, after);
            Assert.DoesNotMatch(@"\s|&#32;|&#xA;", before + after);
        });

    /// <summary>
    /// Random values may deserve a warning, such as no-gain. A file must break the same rules as its model does in memory, so that
    /// any finding which comes from the formatting or from saving an edit fails the test. So does any error.
    /// </summary>
    private static void AssertOnlyWarningsAboutValues(AuxiliaryCalibration model, IReadOnlyList<Finding> findings)
    {
        Assert.DoesNotContain(findings, finding => finding.Severity == Severity.Error);
        IEnumerable<string> rulesBrokenByModel = AuxCalRules
            .Apply(model, FormatVersion.Infer(model), NoPositions.Instance)
            .Select(violation => violation.Diagnostic.Rule);
        Assert.Equal(rulesBrokenByModel.ToHashSet(), findings.Rules().ToHashSet());
    }

    private static string Decode(byte[] xml) => Encoding.UTF8.GetString(SourceText.Decode(xml).Utf8.Span);

    private static void Edit(List<CalibrationParams> records, RandomDocuments random, Swath unusedSwath)
    {
        CalibrationParams record = random.Pick([.. records]);
        double[] values = record.AzimuthAntennaPattern.Values;
        int at = random.Random.Next(values.Length - 1);
        random.Pick<Action>(
            () => record.NoiseCalibrationFactor = random.Number(),
            () => values[at] = random.Number(),
            () => record.AzimuthAntennaPattern.Values = [.. values[..at], random.Number(), random.Number(), .. values[at..]],
            () => record.AzimuthAntennaPattern.Values = values.Length > 3 ? [.. values[..at], .. values[(at + 2)..]] : random.Numbers(),
            () => record.ElevationAntennaPattern = random.Record(unusedSwath).ElevationAntennaPattern,
            () => record.AzimuthAntennaPattern = random.Pick([.. records]).AzimuthAntennaPattern,
            () => record.AbsoluteCalibrationConstantUnits = random.Pick(null, "", "a&b\n\"'ß€"),
            () => records.Insert(random.Random.Next(records.Count + 1), random.Record(unusedSwath)),
            () => records.RemoveRange(random.Random.Next(records.Count), records.Count > 1 ? 1 : 0),
            records.Reverse
        )();
    }

    private static void ForEachSeed(Action<RandomDocuments> test) =>
        Assert.All(Enumerable.Range(0, Seeds), seed => test(new RandomDocuments(seed)));
}
