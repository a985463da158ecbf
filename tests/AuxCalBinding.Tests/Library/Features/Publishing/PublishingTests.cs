using System.Xml.Linq;

namespace AuxCalBinding.Tests.Library.Features.Publishing;

/// <summary>Writing a new SAFE product, and saving edits back into one.</summary>
public sealed class PublishingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task New_product_has_the_expected_files_and_manifest()
    {
        string product = Examples.Pack(_folder.Root, Examples.Identity with { ChangeDescription = "First line\nSecond line" });
        string fileNames = string.Join('\n', Archives.FilesOf(product).Select(file => file.Name));
        return Verify($"{fileNames}\n\n{File.ReadAllText(Path.Join(product, "manifest.safe"))}");
    }

    [Fact]
    public void The_same_inputs_give_the_same_bytes_in_any_culture() =>
        Assert.Equal(
            File.ReadAllBytes(Examples.Pack(_folder["a"], zip: true)),
            File.ReadAllBytes(Culture.Under("ar-SA", () => Examples.Pack(_folder["b"], zip: true)))
        );

    [FactWith(Needs.Shared | Needs.Xmllint | Needs.Md5sum)]
    public void Standard_tools_accept_a_product_and_it_keeps_its_sources_schemas()
    {
        using var plain = new TempFolder("auxcal");
        var document = AuxCalDocument.Load(TestPaths.Real("cal", TestPaths.ProductOf2019));
        document.FirstRecord().NoiseCalibrationFactor = 0.7;
        string product = AuxCalPackage.Write(document, Examples.Identity, plain.Root);
        string data = Path.Join(product, "data", "s1a-aux-cal.xml");
        XElement stream = XElement.Load(Path.Join(product, "manifest.safe")).Descendants("byteStream").Single();

        Assert.StartsWith(stream.Element("checksum").Value + " ", ProcessResult.OfProgram("md5sum", data).Exits(0).Output);
        Assert.Equal(new FileInfo(data).Length, (long)stream.Attribute("size"));
        Assert.Equal(
            File.ReadAllBytes(TestPaths.EsaSchema(TestPaths.ProductOf2019)),
            File.ReadAllBytes(Path.Join(product, "support", "s1-aux-cal.xsd"))
        );
        ProcessResult.OfProgram("xmllint", "--noout", "--schema", TestPaths.EsaSchema(TestPaths.ProductOf2019), data).Exits(0);
    }

    [Fact]
    public void Document_without_a_package_gets_the_embedded_schemas_of_its_version()
    {
        string product = AuxCalPackage.Write(
            new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration)),
            Examples.Identity,
            _folder.Root
        );
        Assert.Empty(
            AuxCalChecker.Check(product, new CheckOptions { Schema = ExternalSchema.Load(Path.Join(product, "support", "s1-aux-cal.xsd")) })
        );
    }

    [Theory]
    [InlineData("a ]]> <b/> &amp; \"c\" {0}")]
    [InlineData("  lines\r\nand\ttabs\r é 😀 ")]
    [InlineData("")]
    public void Change_description_with_special_characters_round_trips(string text)
    {
        string product = Examples.Pack(_folder.Root, Examples.Identity with { ChangeDescription = text });
        Assert.Equal(text, AuxCalManifest.Load(product).ChangeDescription);
        Assert.Equal(
            text,
            XElement
                .Load(Path.Join(product, "manifest.safe"))
                .Descendants()
                .Single(element => element.Name.LocalName == "changeDescription")
                .Value
        );
    }

    [Fact]
    public void An_identity_that_cannot_be_written_is_refused_at_once()
    {
        Assert.Throws<ArgumentException>(() => Examples.Identity with { ChangeDescription = "\u001b" });
        Assert.Throws<ArgumentOutOfRangeException>(() => Examples.Identity with { ConfigurationId = -1 });
        Assert.Equal(Examples.Identity, Examples.Identity with { Validity = Examples.Identity.Validity.ToLocalTime() });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_product_is_replaced_only_when_asked(bool zip)
    {
        string product = Examples.Pack(_folder.Root, zip: zip);
        AuxCalManifest other = Examples.Identity with { ConfigurationId = 8 };
        Assert.Throws<IOException>(() => Examples.Pack(_folder.Root, other, zip));
        Assert.Equal(7, AuxCalManifest.Load(product).ConfigurationId);

        AuxCalPackage.Write(Examples.Clean(), other, _folder.Root, new PackageOptions { Zip = zip, Overwrite = true });
        Assert.Equal(8, AuxCalManifest.Load(product).ConfigurationId);
        Assert.Single(_folder.Entries());
    }

    [Fact]
    public void Failed_write_leaves_no_files_behind()
    {
        var faulty = AuxCalDocument.Load(Examples.Case("nan-at-ends.xml"));
        Assert.Equal(
            ["non-finite"],
            Assert.Throws<SaveRefusedException>(() => AuxCalPackage.Write(faulty, Examples.Identity, _folder["out"])).Findings.Rules()
        );
        Assert.Empty(_folder.Entries());

        _folder.Write(Examples.Identity.ProductName, "a file in the way");
        Assert.Throws<IOException>(() =>
            AuxCalPackage.Write(Examples.Clean(), Examples.Identity, _folder.Root, new PackageOptions { Overwrite = true })
        );
        Assert.Equal([Examples.Identity.ProductName], _folder.Entries());
    }

    [Theory]
    [InlineData("p.SAFE", "p.SAFE")]
    [InlineData("p.SAFE", "p.SAFE/manifest.safe")]
    [InlineData("p.SAFE", "p.SAFE/data/s1a-aux-cal.xml")]
    [InlineData("p.zip", "p.zip")]
    [InlineData("p.TGZ", "p.TGZ")]
    public void Saving_in_place_never_leaves_a_stale_checksum(string package, string target)
    {
        AuxCalDocument.Load(Examples.Pack(_folder["source"])).Save(_folder[package]);
        var document = AuxCalDocument.Load(_folder[target]);
        document.FirstRecord().NoiseCalibrationFactor = 0.123456;
        document.Save(_folder[target]);

        var again = AuxCalDocument.Load(_folder[package]);
        Assert.Empty(again.Findings);
        Assert.Equal((0.123456, Examples.Identity), (again.FirstRecord().NoiseCalibrationFactor, again.Manifest));
        Assert.Equal([package, "source"], _folder.Entries());
    }

    [Fact]
    public void Only_the_size_and_the_checksum_change_in_a_manifest()
    {
        string product = Examples.Pack(_folder.Root);
        string before = File.ReadAllText(Path.Join(product, "manifest.safe"));
        var document = AuxCalDocument.Load(product);
        document.Calibration.Remove(Swath.WV1, Polarisation.HH);
        document.Save(product);
        Assert.Matches(
            @"^-.*size=.*\n\+.*size=.*\n-.*<checksum.*\n\+.*<checksum.*\n$",
            LineDiff.Of(before, File.ReadAllText(Path.Join(product, "manifest.safe")))
        );
    }

    [Fact]
    public void Save_keeps_the_other_files_of_an_archive_and_all_bytes_of_an_unedited_one()
    {
        byte[] zip = Archives.Zip([.. Archives.FilesOf(Examples.Pack(_folder["source"])), ("notes.txt", [1, 2, 3])]);
        string path = _folder.Write("p.zip", zip);
        var document = AuxCalDocument.Load(path);
        document.Save(path);
        Assert.Equal(zip, File.ReadAllBytes(path));

        document.FirstRecord().NoiseCalibrationFactor = 2;
        document.Save(path);
        using var archive = System.IO.Compression.ZipFile.OpenRead(path);
        Assert.Equal([1, 2, 3], CaptureBytes(archive.GetEntry("notes.txt").Open().CopyTo));
    }

    [Fact]
    public void Save_under_the_identity_of_another_product_is_refused()
    {
        var document = AuxCalDocument.Load(Examples.Pack(_folder["a"]));
        string other = Examples.Pack(_folder["b"], Examples.Identity with { Mission = Mission.S1B }, zip: true);
        Assert.Contains("choose another path", Assert.Throws<IOException>(() => document.Save(other)).Message);
        Assert.Contains("contradicts", Assert.Throws<IOException>(() => document.Save(_folder[Path.GetFileName(other)])).Message);
        Assert.Contains("needs a manifest", Assert.Throws<IOException>(() => Examples.Clean().Save(_folder["no-manifest.zip"])).Message);
        Assert.Equal(["a", "b"], _folder.Entries());

        string data = Path.Join(Examples.Pack(_folder["b"], Examples.Identity with { Mission = Mission.S1B }), "data", "s1b-aux-cal.xml");
        Assert.Contains("choose another path", Assert.Throws<IOException>(() => document.Save(data)).Message);
    }

    [Fact]
    public void Saving_JSON_CSV_or_another_schema_version_into_a_package_is_refused()
    {
        string product = Examples.Pack(_folder.Root);
        var older = new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration));
        Assert.All(
            [Examples.Pack(_folder.Root, zip: true), Path.Join(product, "manifest.safe"), Path.Join(product, "data", "s1a-aux-cal.xml")],
            path =>
            {
                Assert.Throws<IOException>(() => AuxCalJson.Save(Examples.Clean(), path));
                Assert.Throws<IOException>(() => AuxCalCsv.Save(Examples.Clean(), path));
                Assert.Contains("another version", Assert.Throws<IOException>(() => older.Save(path)).Message);
                Assert.Equal(Examples.CleanText, AuxCalDocument.Load(path).Text());
            }
        );
    }
}
