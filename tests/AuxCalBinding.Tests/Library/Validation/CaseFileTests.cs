namespace AuxCalBinding.Tests.Library.Validation;

/// <summary>Loads and checks each file in the Cases folder. Cases/index.tsv gives the expected outcomes.</summary>
/// <remarks>
/// To add a case, copy clean.xml, change it so that it gives at most one finding, and add a row to index.tsv. A row has five
/// tab-separated columns. The first four are the parameters of <see cref="Loading_and_checking_give_the_outcome_in_the_index"/>.
/// The fifth, "what", describes the case to a reader.
/// </remarks>
public class CaseFileTests
{
    public static IEnumerable<object[]> Index => File.ReadLines(Examples.Case("index.tsv")).Skip(1).Select(line => line.Split('\t')[..4]);

    public static IEnumerable<object[]> Loadable => Index.Where(row => (string)row[1] != "refuses").Select(row => row[..1]);

    /// <param name="file">The name of the file.</param>
    /// <param name="load">
    /// "refuses" if loading throws, "same" if the file has the same values as clean.xml, and "reads" if it loads with other values.
    /// </param>
    /// <param name="check">"pass" if there is no finding. Otherwise "warning" or "error", the severity of the only finding.</param>
    /// <param name="line">The line of that finding, or "-" if it is not tested.</param>
    [Theory]
    [MemberData(nameof(Index))]
    public void Loading_and_checking_give_the_outcome_in_the_index(string file, string load, string check, string line)
    {
        string path = Examples.Case(file);
        IReadOnlyList<Finding> findings = AuxCalChecker.Check(path);
        Assert.Equal(
            check == "pass" ? [] : [check.ToUpperInvariant()],
            findings.Select(finding => finding.Severity.ToString().ToUpperInvariant())
        );
        if (line != "-")
        {
            Assert.Equal(line, $"{findings[0].Line}");
        }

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
        AuxiliaryCalibration clean = Examples.Clean().Calibration;
        Assert.Equal(load == "same", !CalibrationDifference.Between(clean, document.Calibration).HasDifferences);
        if (load == "same")
        {
            Assert.Equal(GetNumberBits(clean), GetNumberBits(document.Calibration));
        }
    }

    [Theory]
    [MemberData(nameof(Loadable))]
    public void An_edit_is_saved_in_the_encoding_of_the_file(string file)
    {
        byte[] before = File.ReadAllBytes(Examples.Case(file));
        var document = AuxCalDocument.Parse(before);
        CalibrationParams added = Examples.Record(Swath.S6, Polarisation.HV);
        added.NoiseCalibrationFactorUnits = "µ€<Ω>";
        document.Calibration.CalibrationParamsList.Add(added);
        document.FirstRecord().NoiseCalibrationFactor = 0.875;

        byte[] after = document.Bytes();
        var reloaded = AuxCalDocument.Parse(after);
        Assert.Equal(GetNumberBits(document.Calibration), GetNumberBits(reloaded.Calibration));
        Assert.Equal("µ€<Ω>", reloaded.Calibration[Swath.S6, Polarisation.HV].NoiseCalibrationFactorUnits);
        Assert.Equal(before[..60], after[..60]);
        Assert.Subset(document.Findings.Rules().ToHashSet(), reloaded.Findings.Rules().ToHashSet());
    }

    [Fact]
    public Task Each_case_has_its_message() => Verify(AllMessages());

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
                    .Check(new OneByteAtATimeStream(File.ReadAllBytes(Examples.Case((string)row[0]))))
                    .Select(finding => $"{row[0]}:{finding}")
            )
        );
}
