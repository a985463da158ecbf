namespace AuxCalBinding.Tests.Library.Documents;

public class VersionTests
{
    private static string Older => new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration)).Text();

    private static string WithoutVersion => Examples.CleanText.With(" schemaVersion=\"2.10\"", "");

    [Fact]
    public void Version_29_gives_gains_but_no_complex_values()
    {
        AuxCalDocument document = Examples.Parse(Older);
        ElevationAntennaPattern pattern = document.First().ElevationAntennaPattern;
        Assert.Equal(("2.9", "2.9", false), (document.SchemaVersion, document.Calibration.SchemaVersion, pattern.HasPhase));
        Assert.Equal(Examples.Clean().First().ElevationAntennaPattern.GainDbAt(0.05), pattern.GainDbAt(0.05));
        Assert.Contains("2.9", Assert.Throws<InvalidOperationException>(() => pattern.Values).Message);
        Assert.Throws<InvalidOperationException>(() => pattern.PhaseAt(0));
    }

    [Fact]
    public void A_210_file_without_its_attribute_is_not_taken_for_29()
    {
        AuxCalDocument document = Examples.Parse(WithoutVersion);
        Assert.Equal(["missing-attribute"], document.Findings.Rules());
        Assert.Equal(BitsOf(Examples.Clean().Calibration), BitsOf(document.Calibration));
        Assert.Equal(WithoutVersion, document.Text());
    }

    [Fact]
    public void Pairs_are_not_read_as_dB_though_the_counts_would_fit()
    {
        string xml = WithoutVersion.With("\"5\">+2.5", "\"10\">+2.5").With("\"3\">1e9", "\"6\">1e9").With("\"3\">3e9", "\"6\">3e9");
        Assert.Contains("counts floats", Assert.Throws<DocumentFormatException>(() => Examples.Parse(xml)).Message);
    }

    [Fact]
    public void A_fault_in_a_29_file_is_reported_alone() =>
        Assert.Equal(["count-mismatch"], Examples.Check(Older.With("count=\"5\"", "count=\"7\"")).Rules());

    [Fact]
    public void A_29_file_that_names_its_version_loads_with_an_error()
    {
        AuxCalDocument document = Examples.Parse(Older.With("<auxiliaryCalibration", "<auxiliaryCalibration schemaVersion=\"2.9\""));
        Assert.Equal("2.9", document.SchemaVersion);
        Assert.Equal(["unknown-attribute"], document.Findings.Rules());
    }

    [Fact]
    public void A_record_of_the_other_version_is_refused()
    {
        AuxCalDocument document = Examples.Parse(Older);
        document.Calibration[Swath.S1, Polarisation.HH] = Examples.Record(Swath.S1, Polarisation.HH);
        Finding finding = Assert.Single(Assert.Throws<SaveRefusedException>(() => document.Bytes(Examples.Anyway)).Findings);
        Assert.Equal(("pattern-version", "S1 HH"), (finding.Rule, finding.Record));
    }
}
