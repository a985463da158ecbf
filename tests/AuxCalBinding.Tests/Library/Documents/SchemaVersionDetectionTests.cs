namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>Schema versions 2.9 and 2.10 are told apart on loading, and cannot be mixed in one document.</summary>
public class SchemaVersionDetectionTests
{
    private static string Version29Xml => new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration)).Text();

    private static string XmlWithoutVersion => Examples.CleanText.ReplaceFirst(" schemaVersion=\"2.10\"", "");

    [Fact]
    public void Version_29_gives_gains_but_no_complex_values()
    {
        AuxCalDocument document = Examples.Parse(Version29Xml);
        ElevationAntennaPattern pattern = document.FirstRecord().ElevationAntennaPattern;
        Assert.Equal(("2.9", "2.9", false), (document.SchemaVersion, document.Calibration.SchemaVersion, pattern.HasPhase));
        Assert.Equal(Examples.Clean().FirstRecord().ElevationAntennaPattern.GainDbAt(0.05), pattern.GainDbAt(0.05));
        Assert.Contains("2.9", Assert.Throws<InvalidOperationException>(() => pattern.Values).Message);
        Assert.Throws<InvalidOperationException>(() => pattern.PhaseAt(0));
    }

    [Fact]
    public void Version_210_file_without_schemaVersion_is_not_read_as_29()
    {
        AuxCalDocument document = Examples.Parse(XmlWithoutVersion);
        Assert.Equal(["missing-attribute"], document.Findings.Rules());
        Assert.Equal(GetNumberBits(Examples.Clean().Calibration), GetNumberBits(document.Calibration));
        Assert.Equal(XmlWithoutVersion, document.Text());
    }

    [Fact]
    public void IQ_pairs_are_not_read_as_dB_even_if_the_counts_fit_version_29()
    {
        string xml = XmlWithoutVersion
            .ReplaceFirst("\"5\">+2.5", "\"10\">+2.5")
            .ReplaceFirst("\"3\">1e9", "\"6\">1e9")
            .ReplaceFirst("\"3\">3e9", "\"6\">3e9");
        Assert.Contains("counts floats", Assert.Throws<DocumentFormatException>(() => Examples.Parse(xml)).Message);
    }

    [Fact]
    public void Error_in_a_29_file_causes_no_findings_for_version_210() =>
        Assert.Equal(["count-mismatch"], Examples.Check(Version29Xml.ReplaceFirst("count=\"5\"", "count=\"7\"")).Rules());

    [Fact]
    public void Version_29_file_with_schemaVersion_loads_with_an_error()
    {
        string xml = Version29Xml.ReplaceFirst("<auxiliaryCalibration", "<auxiliaryCalibration schemaVersion=\"2.9\"");
        AuxCalDocument document = Examples.Parse(xml);
        Assert.Equal("2.9", document.SchemaVersion);
        Assert.Equal(["unknown-attribute"], document.Findings.Rules());
    }

    [Fact]
    public void Saving_a_210_record_in_a_29_document_is_refused()
    {
        AuxCalDocument document = Examples.Parse(Version29Xml);
        document.Calibration[Swath.S1, Polarisation.HH] = Examples.Record(Swath.S1, Polarisation.HH);
        Finding finding = Assert.Single(Assert.Throws<SaveRefusedException>(() => document.Bytes(Examples.AllowingErrors)).Findings);
        Assert.Equal(("pattern-version", "S1 HH"), (finding.Rule, finding.Record));
    }
}
