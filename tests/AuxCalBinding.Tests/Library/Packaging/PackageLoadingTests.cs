using System.IO.Compression;
using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>Loading a product from each kind of folder and archive, and the findings for a damaged package.</summary>
public sealed class PackageLoadingTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _product;

    public PackageLoadingTests() => _product = Examples.Pack(_folder["products"]);

    private string Manifest => Path.Join(_product, "manifest.safe");

    private string Data => Path.Join(_product, "data", "s1a-aux-cal.xml");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_kind_of_package_is_recognised_by_its_content()
    {
        (string Name, byte[] Bytes)[] files = [.. Archives.FilesOf(_product)];
        byte[][] archives =
        [
            Archives.Zip(files),
            Archives.Tgz(files.Select(file => ("./" + file.Name, file.Bytes))),
            Archives.Zip(files.Select(file => (file.Name.Replace('/', '\\'), file.Bytes))),
            Archives.Zip([.. files.Select(file => ("__MACOSX/" + file.Name, new byte[1])), .. files]),
            Archives.Tgz([
                .. files.Select(file => (file.Name.Replace("manifest", "._manifest", StringComparison.Ordinal) + "x", new byte[1])),
                .. files,
            ]),
            Archives.Zip(Archives.FilesOf(_product, prefix: "")),
            Archives.Zip(Archives.FilesOf(_product, $"S1A/AUX_CAL/2020/01/02/{Examples.Identity.ProductName}/")),
            Archives.Zip([("inner.TGZ", Archives.Tgz(files))]),
        ];
        string[] paths =
        [
            _product,
            _product + Path.DirectorySeparatorChar,
            Manifest,
            _folder["products"],
            .. archives.Select((bytes, index) => _folder.Write($"download {index}.xml", bytes)),
        ];
        Assert.All(
            paths
                .Select(path => AuxCalDocument.Load(path))
                .Concat(archives.Select(bytes => AuxCalDocument.Load(new OneByteAtATimeStream(bytes)))),
            document =>
            {
                Assert.Empty(document.Findings);
                Assert.Equal((Examples.Identity, Examples.CleanText), (document.Manifest, document.Text()));
            }
        );
        Assert.All(paths, path => Assert.Equal(Examples.Identity, AuxCalManifest.Load(path)));
    }

    [Fact]
    public void Zip_with_one_standalone_XML_file_loads() =>
        Assert.Equal(Examples.CleanText, AuxCalDocument.Parse(Archives.Zip([("cal.xml", File.ReadAllBytes(Data))])).Text());

    [Fact]
    public void Archive_of_several_products_lists_them_and_each_loads_by_its_path()
    {
        string other = Examples.Pack(_folder["products"], Examples.Identity with { Mission = Mission.S1C }, zip: true);
        string bulk = _folder.Write(
            "bulk.zip",
            Archives.Zip([.. Archives.FilesOf(_product, "x/first/"), ("y/second.zip", File.ReadAllBytes(other))])
        );
        Assert.EndsWith("x/first, y/second.zip", Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Load(bulk)).Message);
        Assert.Equal(Mission.S1A, AuxCalDocument.Load(bulk + "/x/first/").Manifest.Mission);
        Assert.Equal(Mission.S1C, AuxCalDocument.Load(bulk + "/y/second.zip").Manifest.Mission);
        Assert.Throws<FileNotFoundException>(() => AuxCalDocument.Load(bulk + "/z"));
    }

    [Theory]
    [InlineData("0.625", "0.626", "checksum-mismatch")]
    [InlineData("0.625", "0.6", "size-mismatch checksum-mismatch")]
    public void An_edited_data_file_loads_with_findings_in_the_manifest(string old, string replacement, string rules)
    {
        File.WriteAllText(Data, Examples.CleanText.ReplaceFirst(old, replacement));
        IReadOnlyList<Finding> findings = AuxCalDocument.Load(_product).Findings;
        Assert.Equal(rules.Split(' '), findings.Rules());
        Assert.Contains("<checksum", File.ReadAllLines(findings[^1].Path)[findings[^1].Line - 1]);
    }

    [Theory]
    [InlineData("manifest.safe", true)]
    [InlineData("support/s1-aux-cal.xsd", true)]
    [InlineData("data/s1a-aux-cal.xml", false)]
    public void Missing_file_is_reported_and_only_a_missing_data_file_prevents_loading(string name, bool loads)
    {
        File.Delete(Path.Join(_product, name));
        Assert.Equal(["missing-file"], AuxCalChecker.Check(_product).Rules());
        Assert.Equal(["missing-file"], AuxCalChecker.Check(new MemoryStream(Archives.Zip(Archives.FilesOf(_product)))).Rules());
        Assert.Equal(loads, Xunit.Record.Exception(() => AuxCalDocument.Load(_product)) is null);
    }

    [Theory]
    [InlineData("number>A<", "number>Z<", "invalid-manifest")]
    [InlineData("validity>2020-01", "validity>2020-13", "invalid-manifest")]
    [InlineData("Id>7<", "Id>-7<", "invalid-manifest")]
    [InlineData(" size=", " length=", "invalid-manifest")]
    [InlineData("\"MD5\"", "\"CRC32\"", "invalid-manifest")]
    [InlineData(
        "<s1auxsar:validity>",
        "<s1auxsar:changeDescription>\u0001</s1auxsar:changeDescription><s1auxsar:validity>",
        "malformed-xml"
    )]
    [InlineData("</xfdu:XFDU>", "", "truncated")]
    [InlineData(">AUX_CAL<", ">AUX_INS<", "wrong-product")]
    [InlineData("validity>2020", "validity>2019", "name-mismatch")]
    [InlineData("./data/", "../../", "outside-package")]
    [InlineData("./data/", "data/../..\\", "outside-package")]
    [InlineData("./data/", "%2e%2e/", "outside-package")]
    [InlineData("./data/", "/", "outside-package")]
    [InlineData("./support/", "file:///", "outside-package")]
    public void Each_manifest_error_gives_exactly_one_finding(string old, string replacement, string rule)
    {
        _folder.Write("s1a-aux-cal.xml", Examples.CleanText);
        File.WriteAllText(Manifest, File.ReadAllText(Manifest).ReplaceFirst(old, replacement));
        Assert.Equal([rule], AuxCalChecker.Check(_product).Rules());
    }

    [Fact]
    public void Prefixes_and_the_case_of_the_checksum_do_not_matter()
    {
        string md5 = AuxiliaryManifest.ComputeMd5(File.ReadAllBytes(Data));
        File.WriteAllText(
            Manifest,
            File.ReadAllText(Manifest)
                .Replace("s1auxsar", "ns2", StringComparison.Ordinal)
                .ReplaceFirst(md5, $" {md5.ToUpperInvariant()}\n")
        );
        Assert.Empty(AuxCalChecker.Check(_product));
    }

    [Fact]
    public void Name_mismatch_is_reported_only_for_a_conventional_name()
    {
        string wrong = (Examples.Identity with { Mission = Mission.S1B }).ProductName + ".zip";
        Assert.Equal(
            Severity.Warning,
            Assert.Single(AuxCalChecker.Check(_folder.Write(wrong, Archives.Zip(Archives.FilesOf(_product))))).Severity
        );
        Assert.Equal(
            Severity.Error,
            Assert.Single(AuxCalChecker.Check(_folder.Write(wrong, Archives.Zip(Archives.FilesOf(_product, ""))))).Severity
        );
        Directory.Move(_product, _folder["mine.SAFE"]);
        Assert.Empty(AuxCalChecker.Check(_folder["mine.SAFE"]));
    }

    [FactWith(Needs.Unix)]
    public void Symbolic_link_out_of_the_package_is_refused()
    {
        Directory.Move(Path.Join(_product, "data"), _folder["elsewhere"]);
        Directory.CreateSymbolicLink(Path.Join(_product, "data"), _folder["elsewhere"]);
        Assert.Equal("outside-package", Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Load(_product)).Cause.Rule);
        Assert.Throws<IOException>(() => Examples.Clean().Save(_product));
    }

    [Fact]
    public void Corrupt_duplicated_or_truncated_archive_is_reported_as_damaged()
    {
        byte[] zip = Archives.Zip(Archives.FilesOf(_product), CompressionLevel.NoCompression);
        byte[] tgz = Archives.Tgz(Archives.FilesOf(_product));
        byte[] flipped = [.. zip];
        flipped[flipped.AsSpan().IndexOf("0.625"u8) + 2] = (byte)'7';
        byte[] twice = Archives.Zip([.. Archives.FilesOf(_product), Archives.FilesOf(_product).First()]);
        Assert.All([flipped, twice, zip[..^100], tgz[..(tgz.Length / 2)]], bytes =>
            Assert.Equal("damaged-archive", Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Parse(bytes)).Cause.Rule)
        );
    }

    [Fact]
    public void Bzip2_compression_is_named_in_the_error()
    {
        const byte Bzip2 = 12;
        byte[] zip = Archives.Zip([("cal.xml", File.ReadAllBytes(Data))]);
        const int LocalMethodOffset = 8;
        const int CentralMethodOffset = 10;
        zip[LocalMethodOffset] = Bzip2;
        zip[zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + CentralMethodOffset] = Bzip2;
        Assert.All([zip, "BZh91AY"u8.ToArray()], bytes =>
            Assert.Contains("bzip2", Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Parse(bytes)).Message)
        );
    }

    [Fact]
    public void Size_limit_applies_to_the_unpacked_data()
    {
        File.WriteAllText(Data, Examples.CleanText + new string(' ', 3_000_000));
        var options = new CheckOptions { Limits = new ReadLimits { MaxBytes = 1_000_000 } };
        Assert.All([Archives.Zip(Archives.FilesOf(_product)), Archives.Tgz(Archives.FilesOf(_product))], bytes =>
            Assert.Equal(["limit-exceeded"], AuxCalChecker.Check(new MemoryStream(bytes), options).Rules())
        );
    }

    [FactWith(Needs.Shared)]
    public void All_published_manifests_read_and_agree_with_their_names()
    {
        string[] paths = Directory.GetFiles(TestPaths.Real("manifests"));
        Assert.Equal(46, paths.Length);
        Assert.All(paths, path => Assert.Equal(Path.GetFileNameWithoutExtension(path) + ".SAFE", AuxCalManifest.Load(path).ProductName));
        Assert.Contains(paths, path => AuxCalManifest.Load(path).ChangeDescription?.Length > 0);
        Assert.All(Directory.GetDirectories(TestPaths.Real("siblings")), sibling =>
            Assert.Equal(["wrong-product"], AuxCalChecker.Check(sibling).Rules())
        );
    }
}
