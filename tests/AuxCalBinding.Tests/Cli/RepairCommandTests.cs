namespace AuxCalBinding.Tests.Cli;

public sealed class RepairCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Cases() =>
        Verify(
            string.Join(
                '\n',
                File.ReadLines(Examples.Case("index.tsv"))
                    .Skip(1)
                    .Select(line => line.Split('\t'))
                    .Select(row =>
                    {
                        Outcome outcome = Outcome.OfAuxcal("repair", Examples.Case(row[0]), "-o", _folder[row[0]]);
                        bool isWritten = row[1] != "refuses" || row[0] == "count-of-floats.xml";
                        Assert.Equal(isWritten, File.Exists(_folder[row[0]]));
                        outcome.Exits(!isWritten ? 1 : Outcome.OfAuxcal("check", _folder[row[0]]).Code);
                        string[] lines = [.. outcome.Error.Split('\n').Where(line => line.Split(' ')[0] is "mended" or "left")];
                        return lines.Length == 0 ? null : $"{row[0]}: exit {outcome.Code}\n  {string.Join("\n  ", lines)}";
                    })
                    .OfType<string>()
            )
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_package_with_gaps_is_mended_in_place(bool zip)
    {
        string product = AuxCalPackage.Write(
            AuxCalDocument.Load(Examples.Case("nan-at-ends.xml")),
            Examples.Identity,
            _folder.Root,
            new PackageOptions { Zip = zip, AllowErrors = true }
        );
        Assert.Contains("--fill-gaps", Outcome.OfAuxcal("repair", product, "-o", product).Exits(1).Error);
        Assert.Contains(
            "made 2 changes; no error remains",
            Outcome.OfAuxcal("repair", product, "--fill-gaps", "-o", product).Exits(0).Error
        );
        Assert.Empty(AuxCalChecker.Check(product));
        Assert.Equal([-6.25, -6.25, 0, -6.125, -6.125], AuxCalDocument.Load(product).First().AzimuthAntennaPattern.Values);
    }

    [Fact]
    public void A_fault_of_the_package_remains_only_in_a_package()
    {
        string product = Examples.Pack(_folder.Root);
        File.Delete(Path.Join(product, "support", "s1-aux-cal.xsd"));
        Assert.Contains("left missing-file", Outcome.OfAuxcal("repair", product, "-o", product).Exits(1).Error);
        Outcome.OfAuxcal("repair", product, "-o", _folder["bare.xml"]).Exits(0);
    }

    [Fact]
    public void A_wrong_checksum_is_not_renewed_in_silence()
    {
        string product = Examples.Pack(_folder.Root);
        File.WriteAllText(Path.Join(product, "data", "s1a-aux-cal.xml"), Examples.CleanText.With(">IW1<", ">iw1<").With("0.625", "0.6"));
        Outcome.OfAuxcal("repair", product, "-o", product, "--strict").Exits(1);
        Assert.Contains("checksum-mismatch", AuxCalChecker.Check(product).Rules());
        Assert.Matches("warning .*checksum", Outcome.OfAuxcal("repair", product, "-o", product).Exits(0).Error);
        Assert.Empty(AuxCalChecker.Check(product));
    }

    [Fact]
    public void It_reads_and_writes_pipes_and_JSON()
    {
        byte[] faulty = Encoding.UTF8.GetBytes(Examples.CleanText.With(">IW1<", ">iw1<"));
        Assert.Equal(Examples.CleanText, Outcome.OfAuxcal(faulty, ["repair", "-", "-o", "-"]).Exits(0).Output);

        string json = _folder["a.json"];
        AuxCalJson.Save(AuxCalDocument.Load(Examples.Case("nan-at-ends.xml")), json);
        Outcome.OfAuxcal("repair", json, "-o", json).Exits(1);
        Outcome.OfAuxcal("repair", json, "--fill-gaps", "-o", json).Exits(0);
        Assert.Empty(AuxCalJson.Load(json).Findings);
        Outcome.OfAuxcal("repair", json, "-o", _folder["a.csv"]).Exits(2);
    }

    [Fact]
    public void Nothing_is_reported_as_mended_if_the_write_fails() =>
        Assert.DoesNotContain(
            "mended",
            Outcome
                .OfAuxcal("repair", Examples.Case("lower-case-swath.xml"), "-o", Path.Join(_folder.Write("file", ""), "out.xml"))
                .Exits(2)
                .Error
        );
}
