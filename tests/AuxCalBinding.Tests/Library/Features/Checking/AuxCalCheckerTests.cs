namespace AuxCalBinding.Tests.Library.Features.Checking;

/// <summary>The findings that AuxCalChecker gives for XML, models, external schemas and folders.</summary>
public class AuxCalCheckerTests
{
    [Fact]
    public void A_file_with_five_errors_gives_each_of_them_once()
    {
        string xml = Examples
            .CleanText.ReplaceFirst(">IW1<", ">XX<")
            .ReplaceFirst(">26.5<", ">26,5<")
            .ReplaceFirst("-9 0 -8.5", "-9 NaN -8.5")
            .ReplaceFirst("<polarisation>HH</polarisation>", "")
            .ReplaceFirst("\"3\">-7 0", "\"2\">-7");
        Assert.Equal(
            [
                ("enumeration", "record 1", "swath"),
                ("invalid-number", "record 1", "elevationAntennaPattern/beamNominalNearRange"),
                ("non-finite", "IW2 VH", "azimuthAntennaPattern/values"),
                ("missing-element", "record 3", null),
                ("even-count", "record 3", "azimuthAntennaPattern/values"),
            ],
            Examples.Check(xml).Select(finding => (finding.Rule, finding.Record, finding.Field))
        );
    }

    [Fact]
    public void A_file_truncated_at_any_byte_gives_one_finding()
    {
        string xml = Examples.CleanText.TrimEnd();
        int step = TrialLength.IsFull ? 1 : 11;
        IEnumerable<int> lengths = Enumerable.Range(1, xml.Length - 1).Where(length => length % step == 0);
        Assert.All(lengths, length => Assert.Equal(["truncated"], Examples.Check(xml[..length]).Rules()));
    }

    [Theory]
    [InlineData("NaN")]
    [InlineData("INF")]
    [InlineData("-inf")]
    [InlineData("1e999")]
    [InlineData("&#78;aN")]
    [InlineData("<![CDATA[NaN]]>")]
    public void A_non_finite_value_is_found_in_any_field_and_at_any_index(string word)
    {
        string[] numbers = ["26.5", "31.25", "0.050", "-1.250e+10", "0.005", "-1.8125", "0.625"];
        Assert.All(numbers, number => Assert.Equal(["non-finite"], Examples.Check(Examples.CleanText.ReplaceFirst(number, word)).Rules()));
        Assert.All(Enumerable.Range(0, 71), position =>
        {
            string values = string.Join(' ', Enumerable.Range(0, 71).Select(index => index == position ? word : "-1.500"));
            string xml = Examples.CleanText.ReplaceFirst(Examples.AzimuthValuesXml, $"<values count=\"71\">{values}</values>");
            Assert.Contains($"value {position} of 71", Assert.Single(Examples.Parse(xml).Findings).Message);
        });
    }

    [Fact]
    public void NaN_in_every_value_gives_a_limited_number_of_findings()
    {
        AuxCalDocument sample = AuxCalSample.Load();
        if (!TrialLength.IsFull)
        {
            // Only the first record's length shows in the assertions, so a quick run gives the others short patterns.
            List<CalibrationParams> records = sample.Calibration.CalibrationParamsList;
            sample.Calibration.CalibrationParamsList = [records[0], .. records.Skip(1).Select(WithShortPatterns)];
        }

        foreach (CalibrationParams record in sample.Calibration.CalibrationParamsList)
        {
            Array.Fill(record.AzimuthAntennaPattern.Values, double.NaN);
            Array.Fill(record.ElevationAntennaPattern.Values, new(1, double.NaN));
        }

        IReadOnlyList<Finding> findings = AuxCalChecker.Check(sample);
        Assert.Equal(101, findings.Count);
        Assert.Equal(
            "S1 HH, elevation pattern, value 0 of 601: found NaN, expected a finite number (also values 1, 2, 3, 4, 5 and 595 more)",
            findings[0].Message
        );
        Assert.Contains("76 more times", findings[^1].Message);
    }

    [Fact]
    public void A_constant_that_differs_from_most_of_its_mode_is_reported()
    {
        List<CalibrationParams> records = AuxCalSample.Load().Calibration.CalibrationParamsList.ConvertAll(WithShortPatterns);
        var calibration = new AuxiliaryCalibration { CalibrationParamsList = records };
        calibration[Swath.S1, Polarisation.HH].AbsoluteCalibrationConstant = 2;
        calibration[Swath.N1, Polarisation.HH].AbsoluteCalibrationConstant = 3;
        calibration
            .CalibrationParamsList.FindAll(record => record.Swath is Swath.WV1 or Swath.WV2)
            .ForEach(record => record.AbsoluteCalibrationConstant = 4);
        Finding finding = Assert.Single(AuxCalChecker.Check(calibration));
        Assert.Equal(("constant-differs", "S1 HH", 0), (finding.Rule, finding.Record, finding.Line));
    }

    [Fact]
    public void A_model_may_have_92_records_but_not_93()
    {
        List<CalibrationParams> records = [.. Enum.GetValues<Swath>().SelectMany(swath => Enum.GetValues<Polarisation>(), Examples.Record)];
        Assert.Empty(AuxCalChecker.Check(new AuxiliaryCalibration { CalibrationParamsList = records[..92] }));
        Assert.Equal(["occurrence"], AuxCalChecker.Check(new AuxiliaryCalibration { CalibrationParamsList = records[..93] }).Rules());
    }

    [Theory]
    [InlineData("<values count=\"5\">+2", "<values count=\"5\" units=\"dB\">+2", "units")]
    [InlineData("<values count=\"5\">-21", "<values count=\"5\" units=\"linear\">-21", "units")]
    [InlineData("<azimuthAngleIncrement>", "<azimuthAngleIncrement units=\"Deg\">", null)]
    [InlineData("<noiseCalibrationFactor>", "<noiseCalibrationFactor units=\"dB\">", null)]
    [InlineData("count=\"5\"", "count=\"+5\"", null)]
    [InlineData("count=\"3\"", "count=\"+3\"", "invalid-number")]
    [InlineData(">31.25<", ">26.5<", "beam-range")]
    [InlineData(">0.03<", ">-0.03<", "increment")]
    [InlineData("<auxiliaryCalibration", "<auxiliaryCalibration xmlns=\"urn:x\"", "namespace")]
    [InlineData("<swath>", "stray<swath>", "unexpected-text")]
    public void A_borderline_edit_breaks_only_the_expected_rule(string old, string replacement, string rule) =>
        Assert.Equal(rule is null ? [] : [rule], Examples.Check(Examples.CleanText.ReplaceFirst(old, replacement)).Rules());

    [Fact]
    public void An_external_schema_adds_its_own_findings()
    {
        using var folder = new TempFolder();
        folder.Write("s1-object-types.xsd", File.ReadAllText(TestPaths.Repository("schema", "2.10", "s1-object-types.xsd")));
        var options = new CheckOptions
        {
            Schema = ExternalSchema.Load(
                folder.Write(
                    "strict.xsd",
                    File.ReadAllText(TestPaths.OurSchema("2.10")).ReplaceFirst("maxOccurs=\"92\"", "maxOccurs=\"2\"")
                )
            ),
        };
        Finding finding = Assert.Single(AuxCalChecker.Check(Examples.Case("clean.xml"), options));
        Assert.Equal(("xsd", 44), (finding.Rule, finding.Line));
        Assert.Equal(["doctype"], AuxCalChecker.Check(Examples.Case("doctype.xml"), options).Rules());
    }

    [Fact]
    public void An_external_schema_with_a_remote_include_is_refused_without_a_request()
    {
        using var server = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        server.Start();
        using var folder = new TempFolder();
        string xsd = folder.Write(
            "remote.xsd",
            File.ReadAllText(TestPaths.OurSchema("2.10"))
                .ReplaceFirst("\"s1-object-types.xsd\"", $"\"http://{server.LocalEndpoint}/types.xsd\"")
        );
        Assert.Contains("nothing is fetched", Assert.Throws<DocumentFormatException>(() => ExternalSchema.Load(xsd)).Message);
        Assert.False(server.Pending());
    }

    [Fact]
    public void A_folder_is_checked_in_a_stable_order_and_other_files_are_skipped()
    {
        using var folder = new TempFolder();
        string product = Examples.Pack(folder["c"]);
        string other = Examples.Pack(folder[".hidden"], Examples.Identity with { Mission = Mission.S1B });
        string[] files =
        [
            .. Enumerable.Range(10, 30).Select(index => folder.Write($"a/{index}.xml", index == 20 ? "" : Examples.CleanText)),
        ];
        string bulk = folder.Write("b.zip", Archives.Zip([.. Archives.FilesOf(product), .. Archives.FilesOf(other)]));
        string renamed = folder.Write("download", Archives.Tgz(Archives.FilesOf(product)));
        string cutZip = folder.Write("e.zip", File.ReadAllBytes(bulk)[..500]);
        folder.Write("notes.txt", "text");
        folder.Write("sheet.xlsx", Archives.Zip([("book.xml", [1])]));
        folder.Write("S1A_AUX_INS_V20190228T092500_G20211103T111906.SAFE/manifest.safe", "");

        CheckReport[] reports = [.. AuxCalChecker.CheckAll([folder.Root, folder["none"]])];
        Assert.Equal(
            [
                .. files,
                $"{bulk}/{Path.GetFileName(product)}",
                $"{bulk}/{Path.GetFileName(other)}",
                product,
                renamed,
                cutZip,
                folder["none"],
            ],
            reports.Select(report => report.Path)
        );
        Assert.Equal([files[10], cutZip, folder["none"]], reports.Where(report => !report.IsCompliant).Select(report => report.Path));
        Assert.IsType<FileNotFoundException>(reports[^1].Failure);
    }

    [Fact]
    public void A_folder_with_nothing_to_check_does_not_pass()
    {
        using var folder = new TempFolder();
        Assert.Equal(["no-product"], Assert.Single(AuxCalChecker.CheckAll([folder.Root])).Findings.Rules());
    }

    private static CalibrationParams WithShortPatterns(CalibrationParams record) => Examples.Record(record.Swath, record.Polarisation);
}
