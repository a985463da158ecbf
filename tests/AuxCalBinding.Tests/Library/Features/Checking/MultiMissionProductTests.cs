using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;

namespace AuxCalBinding.Tests.Library.Features.Checking;

/// <summary>AUX_WND, ICE, WAV, TEC and TRO, which belong to no one satellite and whose data is not XML.</summary>
public sealed class MultiMissionProductTests : IDisposable
{
    private static readonly CheckOptions Siblings = new() { Siblings = true };
    private static readonly byte[] Grid = [0x89, 0x48, 0x44, 0x46, 0x0D, 0x0A, 0x1A, 0x0A, 0x00, 0xFF];

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Types => ["AUX_WND", "AUX_ICE", "AUX_WAV", "AUX_TEC", "AUX_TRO"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Types))]
    public void A_valid_product_passes_as_a_folder_and_in_archives(string type)
    {
        string product = WriteProduct(type);
        _folder.Write("renamed.zip", Archives.Zip(Archives.FilesOf(product)));
        _folder.Write(product[_folder.Root.Length..] + ".zip", Archives.Zip(Archives.FilesOf(product, prefix: "")));

        CheckReport[] reports = [.. AuxCalChecker.CheckAll([_folder.Root], Siblings)];
        Assert.Equal(3, reports.Length);
        Assert.Empty(reports.SelectMany(report => report.Findings));
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void A_damaged_or_missing_data_file_is_reported(string type)
    {
        string product = WriteProduct(type);
        foreach (string file in Directory.GetFiles(Path.Join(product, "data")))
        {
            File.WriteAllBytes(file, new byte[Grid.Length]);
            Finding damaged = Assert.Single(AuxCalChecker.Check(product, Siblings));
            Assert.Equal("checksum-mismatch", damaged.Rule);
            Assert.Contains(Path.GetFileName(file), damaged.Message);

            File.Delete(file);
            Assert.Equal(["missing-file"], AuxCalChecker.Check(product, Siblings).Rules());
            File.WriteAllBytes(file, Grid);
        }
    }

    [Theory]
    [InlineData("AUX_WND", "<validity>2020", "<validity>2019", "name-mismatch")]
    [InlineData("AUX_WND", "<validity>2020", "<validity>x", "invalid-manifest")]
    [InlineData("AUX_WND", "<number>1", "<number>2", "invalid-manifest")]
    [InlineData("AUX_WND", "./data/", "../data/", "outside-package")]
    [InlineData("AUX_ICE", "<fileLocation", "<other", "invalid-manifest")]
    [InlineData("AUX_TEC", "<XFDU>", "<XFDU><auxProductType>AUX_TRO</auxProductType>", "name-mismatch")]
    public void An_error_in_the_manifest_is_reported(string type, string old, string replacement, string rule)
    {
        string manifest = Path.Join(WriteProduct(type), "manifest.safe");
        File.WriteAllText(manifest, File.ReadAllText(manifest).ReplaceFirst(old, replacement));
        Assert.Equal([rule], AuxCalChecker.Check(manifest, Siblings).Rules());
    }

    [Fact]
    public void Calibration_data_under_an_AUX_WND_manifest_is_the_wrong_product()
    {
        string product = WriteProduct("AUX_WND", Encoding.UTF8.GetBytes(Examples.CleanText));
        Assert.Equal(["wrong-product"], AuxCalChecker.Check(product, Siblings).Rules());
    }

    [Fact]
    public void A_calibration_product_without_a_satellite_has_an_invalid_manifest()
    {
        string manifest = Path.Join(Examples.Pack(_folder.Root), "manifest.safe");
        File.WriteAllText(manifest, File.ReadAllText(manifest).ReplaceFirst("number>A<", "number>1<"));
        Assert.Equal(["invalid-manifest"], AuxCalChecker.Check(manifest, Siblings).Rules());
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void A_product_under_any_name_is_not_listed_loaded_or_overwritten_as_AUX_CAL(string type)
    {
        Directory.Move(WriteProduct(type), _folder["renamed.SAFE"]);
        string[] products = [_folder["renamed.SAFE"], WriteProduct(type)];

        AuxCalCatalogue catalogue = AuxCalCatalogue.Scan(_folder.Root);
        Assert.Empty(catalogue.Entries);
        Assert.Empty(catalogue.Skipped);
        foreach (string product in products)
        {
            Assert.Equal("wrong-product", Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Load(product)).Cause.Rule);
            Assert.Empty(_folder.ChangesBy(() => Assert.ThrowsAny<IOException>(() => Examples.Clean().Save(product))));
        }
    }

    [SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5.")]
    private string WriteProduct(string type, byte[] data = null)
    {
        data ??= Grid;
        bool hasIdentity = type is not ("AUX_TEC" or "AUX_TRO");
        string name = $"S1__{type}_V20200101T000000{(hasIdentity ? "" : "_20200101T235959")}_G20200102T000000.SAFE";
        string identity = $"""
            <platform><number>1</number></platform>
            <auxProductType>{type}</auxProductType>
            <validity>2020-01-01T00:00:00.000000</validity><generation>2020-01-02T00:00:00.000000</generation>
            <instrumentConfigurationId>1</instrumentConfigurationId>
            """;
        string[] files = type == "AUX_ICE" ? ["north.nc", "south.nc"] : ["grid"];
        IEnumerable<string> byteStreams = files.Select(file =>
            $"""
                <byteStream size="{data.Length}">
                  <fileLocation href="./data/{file}"/><checksum checksumName="MD5">{Convert.ToHexStringLower(MD5.HashData(data))}</checksum>
                </byteStream>
                """
        );

        foreach (string file in files)
        {
            _folder.Write($"{name}/data/{file}", data);
        }

        _folder.Write($"{name}/support/grid.xsd", "<schema xmlns='http://www.w3.org/2001/XMLSchema'/>");
        _folder.Write(
            $"{name}/manifest.safe",
            $"<XFDU>{(hasIdentity ? identity : "")}<metadataReference href='./support/grid.xsd'/>{string.Concat(byteStreams)}</XFDU>"
        );
        return _folder[name];
    }
}
