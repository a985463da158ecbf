namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests what <c>auxcal repair</c> writes and reports.</summary>
public sealed class RepairCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Repairs_of_all_example_files_match_snapshot()
    {
        List<string> reports = [];
        foreach (string[] row in File.ReadLines(Examples.Case("index.tsv")).Skip(1).Select(line => line.Split('\t')))
        {
            string name = row[0];
            ProcessResult outcome = ProcessResult.OfAuxcal("repair", Examples.Case(name), "-o", _folder[name]);

            // Of the files that cannot be loaded, only one can be repaired.
            bool isWritten = row[1] != "refuses" || name == "count-of-floats.xml";
            Assert.Equal(isWritten, File.Exists(_folder[name]));
            outcome.Exits(isWritten ? ProcessResult.OfAuxcal("check", _folder[name]).Code : 1);

            string[] lines = [.. outcome.Error.Split('\n').Where(line => line.Split(' ')[0] is "repaired" or "remaining")];
            if (lines.Length > 0)
            {
                reports.Add($"{name}: exit {outcome.Code}\n  {string.Join("\n  ", lines)}");
            }
        }

        return Verify(string.Join('\n', reports));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Package_with_NaNs_is_repaired_in_place_with_fill_gaps(bool zip)
    {
        string product = AuxCalPackage.Write(
            AuxCalDocument.Load(Examples.Case("nan-at-ends.xml")),
            Examples.Identity,
            _folder.Root,
            new PackageOptions { Zip = zip, AllowErrors = true }
        );
        Assert.Contains("--fill-gaps", ProcessResult.OfAuxcal("repair", product, "-o", product).Exits(1).Error);
        Assert.Contains(
            "made 2 changes; no error remains",
            ProcessResult.OfAuxcal("repair", product, "--fill-gaps", "-o", product).Exits(0).Error
        );
        Assert.Empty(AuxCalChecker.Check(product));
        Assert.Equal([-6.25, -6.25, 0, -6.125, -6.125], AuxCalDocument.Load(product).FirstRecord().AzimuthAntennaPattern.Values);
    }

    [Fact]
    public void Missing_XSD_remains_an_error_only_if_the_output_is_a_package()
    {
        string product = Examples.Pack(_folder.Root);
        File.Delete(Path.Join(product, "support", "s1-aux-cal.xsd"));
        Assert.Contains("remaining missing-file", ProcessResult.OfAuxcal("repair", product, "-o", product).Exits(1).Error);
        ProcessResult.OfAuxcal("repair", product, "-o", _folder["standalone.xml"]).Exits(0);
    }

    [Fact]
    public void Updating_a_wrong_checksum_gives_a_warning()
    {
        string product = Examples.Pack(_folder.Root);
        File.WriteAllText(
            Path.Join(product, "data", "s1a-aux-cal.xml"),
            Examples.CleanText.ReplaceFirst(">IW1<", ">iw1<").ReplaceFirst("0.625", "0.6")
        );
        ProcessResult.OfAuxcal("repair", product, "-o", product, "--strict").Exits(1);
        Assert.Contains("checksum-mismatch", AuxCalChecker.Check(product).Rules());
        Assert.Matches("warning .*checksum", ProcessResult.OfAuxcal("repair", product, "-o", product).Exits(0).Error);
        Assert.Empty(AuxCalChecker.Check(product));
    }

    [Fact]
    public void Repair_reads_and_writes_pipes_and_JSON()
    {
        byte[] faulty = Encoding.UTF8.GetBytes(Examples.CleanText.ReplaceFirst(">IW1<", ">iw1<"));
        Assert.Equal(Examples.CleanText, ProcessResult.OfAuxcal(faulty, ["repair", "-", "-o", "-"]).Exits(0).Output);

        string json = _folder["a.json"];
        AuxCalJson.Save(AuxCalDocument.Load(Examples.Case("nan-at-ends.xml")), json);
        ProcessResult.OfAuxcal("repair", json, "-o", json).Exits(1);
        ProcessResult.OfAuxcal("repair", json, "--fill-gaps", "-o", json).Exits(0);
        Assert.Empty(AuxCalJson.Load(json).Findings);
        ProcessResult.OfAuxcal("repair", json, "-o", _folder["a.csv"]).Exits(2);
    }

    [Fact]
    public void Nothing_is_reported_as_repaired_if_the_write_fails() =>
        Assert.DoesNotContain(
            "repaired",
            ProcessResult
                .OfAuxcal("repair", Examples.Case("lower-case-swath.xml"), "-o", Path.Join(_folder.Write("file", ""), "out.xml"))
                .Exits(2)
                .Error
        );
}
