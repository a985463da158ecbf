namespace AuxCalBinding.Tests.Library.Validation;

/// <summary>Cases/index.tsv gives the outcome of loading and checking each file.</summary>
public class CaseTests
{
    public static IEnumerable<object[]> Index => File.ReadLines(Examples.Case("index.tsv")).Skip(1).Select(line => line.Split('\t')[..4]);

    public static IEnumerable<object[]> Loadable => Index.Where(row => (string)row[1] != "refuses").Select(row => row[..1]);

    [Theory]
    [MemberData(nameof(Index))]
    public void Has_its_outcome(string file, string load, string check, string line)
    {
        string path = Examples.Case(file);
        IReadOnlyList<Finding> findings = AuxCalChecker.Check(path);
        Assert.Equal(
            check == "pass" ? [] : [check.ToUpperInvariant()],
            findings.Select(finding => finding.Severity.ToString().ToUpperInvariant())
        );
        Assert.True(line == "-" || line == $"{findings[0].Line}");
        if (load == "refuses")
        {
            DocumentFormatException refusal = Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Load(path));
            Assert.Equal(findings, refusal.Findings);
            Assert.StartsWith($"{path}:{findings[0].Line}:{findings[0].Column}: error ", refusal.Message);
            return;
        }

        var document = AuxCalDocument.Load(path);
        Assert.Equal(findings, document.Findings);
        Assert.Equal(File.ReadAllBytes(path), document.Bytes());
        Assert.Equal(load == "same", !CalibrationDifference.Between(Examples.Clean().Calibration, document.Calibration).HasDifferences);
        Assert.True(load != "same" || BitsOf(document.Calibration).SequenceEqual(BitsOf(Examples.Clean().Calibration)));
    }

    [Theory]
    [MemberData(nameof(Loadable))]
    public void Can_be_edited_in_its_own_encoding(string file)
    {
        byte[] before = File.ReadAllBytes(Examples.Case(file));
        var document = AuxCalDocument.Parse(before);
        CalibrationParams added = Examples.Record(Swath.S6, Polarisation.HV);
        added.NoiseCalibrationFactorUnits = "µ€<Ω>";
        document.Calibration.CalibrationParamsList.Add(added);
        document.First().NoiseCalibrationFactor = 0.875;

        byte[] after = document.Bytes();
        var again = AuxCalDocument.Parse(after);
        Assert.Equal(BitsOf(document.Calibration), BitsOf(again.Calibration));
        Assert.Equal("µ€<Ω>", again.Calibration[Swath.S6, Polarisation.HV].NoiseCalibrationFactorUnits);
        Assert.Equal(before[..60], after[..60]);
        Assert.Subset(document.Findings.Rules().ToHashSet(), again.Findings.Rules().ToHashSet());
    }

    [Fact]
    public Task Messages() => Verify(AllMessages());

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void Messages_do_not_depend_on_the_culture(string culture) =>
        Assert.Equal(Culture.Under("", AllMessages), Culture.Under(culture, AllMessages));

    private static string AllMessages() =>
        string.Join(
            '\n',
            Index.SelectMany(row =>
                AuxCalChecker
                    .Check(new TricklingStream(File.ReadAllBytes(Examples.Case((string)row[0]))))
                    .Select(finding => $"{row[0]}:{finding}")
            )
        );
}
