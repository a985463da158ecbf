namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>Loading and saving an <see cref="AuxCalDocument"/>: round trips, refused saves, unusable paths and limits.</summary>
public sealed class LoadAndSaveTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Load_and_save_through_paths_and_streams_give_the_same_bytes()
    {
        byte[] xml = File.ReadAllBytes(Examples.Case("utf16-be.xml"));
        string path = _folder.Write("in.xml", xml);
        AuxCalDocument[] documents =
        [
            AuxCalDocument.Load(new OneByteAtATimeStream(xml)),
            await AuxCalDocument.LoadAsync(path),
            await AuxCalDocument.LoadAsync(new OneByteAtATimeStream(xml)),
        ];
        foreach (AuxCalDocument document in documents)
        {
            var stream = new MemoryStream();
            await document.SaveAsync(stream);
            await document.SaveAsync(path);
            Assert.Equal(xml, stream.ToArray());
            Assert.Equal(xml, File.ReadAllBytes(path));
        }

        Assert.Equal(["in.xml"], _folder.Entries());
    }

    [Fact]
    public async Task Cancelled_save_writes_nothing()
    {
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Examples.Clean().SaveAsync(_folder["out.xml"], new CancellationToken(canceled: true))
        );
        Assert.Empty(_folder.Entries());
    }

    [Fact]
    public void Refused_save_lists_its_findings_and_keeps_the_old_file()
    {
        string path = _folder.Write("old.xml", Examples.CleanText);
        var document = AuxCalDocument.Load(path);
        document.FirstRecord().AzimuthAntennaPattern.Values = [1, double.NaN];
        document.FirstRecord().ElevationAntennaPattern.BeamNominalFarRange = 0;

        SaveRefusedException refusal = Assert.Throws<SaveRefusedException>(() => document.Save(path));
        Assert.Equal(["even-count", "non-finite", "beam-range"], refusal.Findings.Rules());
        Assert.Contains("IW1 VV, azimuth pattern, value 1 of 2: found NaN", refusal.Message);
        Assert.Equal(Examples.CleanText, File.ReadAllText(path));

        document.Save(path, Examples.AllowingErrors);
        Assert.Equal(refusal.Findings.Rules().Order(), AuxCalChecker.Check(path).Rules().Order());
    }

    [Fact]
    public void Preexisting_error_is_allowed_but_a_new_error_of_the_same_rule_is_refused()
    {
        var document = AuxCalDocument.Load(Examples.Case("nan-at-ends.xml"));
        double[] values = document.FirstRecord().AzimuthAntennaPattern.Values;
        values[0] = -20;
        document.FirstRecord().Polarisation = Polarisation.HH;
        Assert.Contains(">-20.000 -6.250 0.000 -6.125 NaN<", document.Text());

        values[2] = double.NaN;
        Assert.Throws<SaveRefusedException>(() => document.Bytes());

        values[2] = 0;
        CalibrationParams copy = document.FirstRecord().DeepCopy();
        copy.Swath = Swath.IW3;
        document.Calibration.CalibrationParamsList.Insert(0, copy);
        Assert.Equal("IW3 HH", Assert.Single(Assert.Throws<SaveRefusedException>(() => document.Bytes()).Findings).Record);
    }

    [Fact]
    public void Adding_another_duplicate_record_is_a_new_error()
    {
        var document = AuxCalDocument.Load(Examples.Case("duplicate-record.xml"));
        document.Calibration.CalibrationParamsList.Add(document.FirstRecord().DeepCopy());
        Assert.Equal(["duplicate-record"], Assert.Throws<SaveRefusedException>(() => document.Bytes()).Findings.Rules());
    }

    [Fact]
    public void Model_that_XML_cannot_express_is_refused_even_when_errors_are_allowed()
    {
        Action<CalibrationParams>[] invalidEdits =
        [
            record => record.AzimuthAntennaPattern = null,
            record => record.ElevationAntennaPattern.Values = null,
            record => record.Swath = (Swath)99,
            record => record.NoiseCalibrationFactorUnits = "\u0001",
            record => record.ElevationAntennaPattern.ValuesDb = [1],
        ];
        Assert.All(invalidEdits, invalidEdit =>
        {
            AuxCalDocument document = Examples.Clean();
            invalidEdit(document.FirstRecord());
            Assert.Single(Assert.Throws<SaveRefusedException>(() => document.Bytes(Examples.AllowingErrors)).Findings);
            Assert.Throws<SaveRefusedException>(() => AuxCalJson.Save(document, Stream.Null));
            Assert.Single(AuxCalChecker.Check(document.Calibration));
        });
    }

    [Fact]
    public void Paths_that_cannot_be_used_give_IO_errors()
    {
        Assert.Throws<FileNotFoundException>(() => AuxCalDocument.Load(_folder["none.xml"]));
        Assert.Throws<FileNotFoundException>(() => AuxCalChecker.Check(Path.Join(Examples.Case("clean.xml"), "below")));
        Assert.Throws<DirectoryNotFoundException>(() => Examples.Clean().Save(_folder["none/out.xml"]));
        Assert.Throws<IOException>(() => Examples.Clean().Save(_folder.Root));
        Assert.Empty(_folder.Entries());
    }

    [FactWith(Needs.Unix)]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void Saving_keeps_a_link_and_the_permissions()
    {
        string target = _folder.Write("target.xml", "old");
        File.SetUnixFileMode(target, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(_folder["link.xml"], target);
        Examples.Clean().Save(_folder["link.xml"]);
        Assert.Equal(Examples.CleanText, File.ReadAllText(target));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(target));
    }

    [Fact]
    public void Input_beyond_the_size_or_depth_limit_loads_only_with_a_higher_limit()
    {
        byte[] xml = Encoding.UTF8.GetBytes(Examples.CleanText);
        var small = new ReadLimits { MaxBytes = xml.Length - 1 };
        Assert.Equal(
            "limit-exceeded",
            Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Load(new OneByteAtATimeStream(xml), small)).Cause.Rule
        );
        Assert.Equal(["limit-exceeded"], AuxCalChecker.Check(Examples.Case("clean.xml"), new CheckOptions { Limits = small }).Rules());
        Assert.Empty(AuxCalDocument.Load(new OneByteAtATimeStream(xml), small with { MaxBytes = xml.Length }).Findings);

        byte[] deep = Encoding.UTF8.GetBytes(
            Examples.CleanText.ReplaceFirst(
                "<swath>",
                $"{string.Concat(Enumerable.Repeat("<a>", 100_000))}{string.Concat(Enumerable.Repeat("</a>", 100_000))}<swath>"
            )
        );
        Assert.Equal("limit-exceeded", Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Parse(deep)).Cause.Rule);
        Assert.Equal(["unknown-element"], AuxCalDocument.Parse(deep, new ReadLimits { MaxDepth = 200_000 }).Findings.Rules());
    }

    [Fact]
    public void Huge_count_attribute_causes_no_large_allocation()
    {
        byte[] xml = Encoding.UTF8.GetBytes(Examples.CleanText.ReplaceFirst("count=\"5\"", "count=\"100000000\""));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Parse(xml));
        Assert.Equal(["count-mismatch"], AuxCalChecker.Check(new MemoryStream(xml)).Rules());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
    }

    [Theory]
    [InlineData("\uFEFF\uFEFF<a/>", "two byte-order marks")]
    [InlineData("PK\u0003\u0004", "archive")]
    public void Error_for_input_that_is_not_XML_says_what_it_is(string text, string expectedMessage) =>
        Assert.Contains(expectedMessage, Assert.Throws<DocumentFormatException>(() => BoundFiles.Parse<Sibling.Settings>(text)).Message);
}
