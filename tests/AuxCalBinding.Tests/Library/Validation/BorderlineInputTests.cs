namespace AuxCalBinding.Tests.Library.Validation;

/// <summary>Inputs that are only just valid or only just invalid, in manifests, XML, JSON and pattern tables.</summary>
public sealed class BorderlineInputTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<XFDU>", "<XFDU><validity>2020-01-01T00:00:00</validity>")]
    [InlineData("<platform><number>A</number></platform>", "")]
    [InlineData("fileLocation", "location")]
    [InlineData("XFDU", "other")]
    public void A_manifest_with_a_repeated_or_missing_part_is_invalid(string old, string replacement)
    {
        const string Name = "S1A_AUX_CAL_V20200101T000000_G20200601T120000";
        string[] paths = [.. FakeArchive.Files(Name).Select(file => _folder.Write(file.Name, file.Bytes))];
        Assert.DoesNotContain("invalid-manifest", AuxCalChecker.Check(_folder[Name + ".SAFE"]).Rules());
        File.WriteAllText(paths[0], File.ReadAllText(paths[0]).Replace(old, replacement, StringComparison.Ordinal));
        Assert.Contains(AuxCalChecker.Check(_folder[Name + ".SAFE"]), finding =>
            finding is { Rule: "invalid-manifest", Severity: Severity.Error }
        );
    }

    [Fact]
    public void The_data_file_is_found_among_several_byte_streams_of_a_manifest()
    {
        string product = Examples.Pack(_folder.Root);
        string manifest = Path.Join(product, "manifest.safe");
        const string Other = "<byteStream size='1'><fileLocation href='./support/s1-aux-cal.xsd'/></byteStream>";
        File.WriteAllText(manifest, File.ReadAllText(manifest).ReplaceFirst("<byteStream", Other + "<byteStream"));
        Assert.Empty(AuxCalChecker.Check(product));
        File.AppendAllText(Path.Join(product, "data", "s1a-aux-cal.xml"), " ");
        Assert.Contains("checksum-mismatch", AuxCalChecker.Check(product).Rules());
    }

    [Fact]
    public void A_misspelled_element_gives_one_finding()
    {
        string xml = Examples.CleanText.ReplaceFirst("<polarisation>", "<polarization>").ReplaceFirst("</polarisation>", "</polarization>");
        Assert.Contains("found <polarization>, expected <polarisation>", Assert.Single(Examples.Check(xml)).Message);
    }

    [Fact]
    public void A_table_with_phases_in_both_radians_and_degrees_is_refused()
    {
        byte[] table = "angle_deg,gain_db,phase_rad,phase_deg\n0,0,1,2"u8.ToArray();
        Assert.Contains("both", Assert.Throws<DocumentFormatException>(() => PatternTable.Load(new MemoryStream(table))).Cause.Message);
    }

    [Fact]
    public void A_data_file_that_is_named_for_another_satellite_is_a_warning()
    {
        string product = Examples.Pack(_folder.Root);
        string manifest = Path.Join(product, "manifest.safe");
        File.Move(Path.Join(product, "data", "s1a-aux-cal.xml"), Path.Join(product, "data", "s1b-aux-cal.xml"));
        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace("s1a-aux-cal.xml", "s1b-aux-cal.xml", StringComparison.Ordinal));
        Finding finding = Assert.Single(AuxCalChecker.Check(product));
        Assert.Equal(("name-mismatch", Severity.Warning), (finding.Rule, finding.Severity));
    }

    [Fact]
    public void JSON_without_a_record_is_not_compliant()
    {
        string path = _folder.Write("empty.json", """{"schemaVersion":"2.10","calibrationParamsList":[]}""");
        ProcessResult.OfAuxcal("check", path).Exits(1);
    }

    [Fact]
    public void A_NaN_in_a_JSON_pair_is_reported_on_the_line_of_that_pair()
    {
        const string Json = """
            {"schemaVersion": "2.10", "calibrationParamsList": [
              {"swath": "WV1", "polarisation": "VV",
               "elevationAntennaPattern": {"beamNominalNearRange": 26.5, "beamNominalFarRange": 31.25, "elevationAngleIncrement": 0.05,
                 "values": [[1, 0],
                            ["NaN", 0],
                            [1, 0]]},
               "azimuthAntennaPattern": {"azimuthAngleIncrement": 0.005, "values": [0]},
               "azimuthAntennaElementPattern": {"azimuthAngleIncrement": 0, "values": [1]},
               "absoluteCalibrationConstant": 1, "noiseCalibrationFactor": 0.625}]}
            """;
        IEnumerable<Finding> findings = AuxCalJson.Load(_folder.Write("a.json", Json)).Findings;
        Assert.Equal(5, Assert.Single(findings, finding => finding.Rule == "non-finite").Line);
    }

    [Theory]
    [InlineData("xmlns:a='urn:x' xmlns:b='urn:x' a:n='1' b:n='2'", "repeats another")]
    [InlineData("xmlns:xml='urn:x'", "cannot be bound")]
    public void A_malformed_namespace_declaration_is_an_error(string attributes, string cause) =>
        Assert.Contains(
            Examples.Check(Examples.CleanText.ReplaceFirst("<auxiliaryCalibration", "<auxiliaryCalibration " + attributes)),
            finding => finding.Severity == Severity.Error && finding.Message.Contains(cause, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("utf-32", "UTF-32", "")]
    [InlineData("utf-32BE", "UTF-32", "")]
    [InlineData("utf-32BE", "UTF-32", "\uFEFF")]
    [InlineData("utf-16", "UTF-16", "")]
    [InlineData("utf-8", "utf8", "")]
    [InlineData("latin1", "latin-1", "")]
    [InlineData("latin1", "cp1252", "")]
    public void A_rare_encoding_is_read_and_kept(string encoding, string label, string byteOrderMark)
    {
        string xml = byteOrderMark + Examples.CleanText.ReplaceFirst("UTF-8", label) + "<!-- \u00E9 -->";
        AuxCalDocument document = AuxCalDocument.Parse(Encoding.GetEncoding(encoding).GetBytes(xml));
        document.FirstRecord().NoiseCalibrationFactor = 0.125;
        Assert.Equal(Encoding.GetEncoding(encoding).GetBytes(xml.ReplaceFirst("0.625", "0.125")), document.Bytes());
    }

    [Theory]
    [InlineData("1.234.567")]
    [InlineData("1,234,567")]
    public void A_thousands_separator_in_a_table_is_not_also_accepted_as_a_decimal_mark(string grouped)
    {
        byte[] table = Encoding.UTF8.GetBytes($"angle_deg;real;imaginary\n-1;{grouped};0\n1;{grouped[..5]};0");
        Finding cause = Assert.Throws<DocumentFormatException>(() => PatternTable.Load(new MemoryStream(table))).Cause;
        Assert.Equal(3, cause.Line);
        Assert.Contains($"since '{grouped}' on line 2", cause.Message);
    }
}
