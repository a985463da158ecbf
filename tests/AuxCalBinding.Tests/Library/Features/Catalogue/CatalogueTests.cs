namespace AuxCalBinding.Tests.Library.Features.Catalogue;

/// <summary>Tests scanning a folder of products, and selecting the one that applies to an image or a time.</summary>
public sealed class CatalogueTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Shared)]
    public void Published_image_of_2021_selects_the_product_of_2017_by_name_and_by_rule()
    {
        var catalogue = AuxCalCatalogue.Scan(TestPaths.Real());
        var image = Level1Product.Load(TestPaths.Real("level1", TestPaths.Image2021));
        Assert.Equal((5, 0), (catalogue.Entries.Count, catalogue.Skipped.Count));
        Assert.Equal(TestPaths.Real("cal", TestPaths.ProductOf2017), catalogue.Select(image).Product.Path);
        Assert.Equal(
            TestPaths.Real("cal", TestPaths.ProductOf2017),
            catalogue.Select(image.Mission, image.SensingTime, image.ConfigurationId).Product.Path
        );
        Assert.True(catalogue.Select(image.Mission, image.SensingTime).IsAmbiguous);
        Assert.All(Directory.GetDirectories(TestPaths.Real("level1")), path =>
            Assert.NotNull(catalogue.Select(Level1Product.Load(path)).Product)
        );
    }

    [Theory]
    [InlineData(2015, null, "2015/2019", true)]
    [InlineData(2017, 1, "2015/2019", true)]
    [InlineData(2017, null, "2016/2017", true)]
    [InlineData(2014, 1, "2010/2022", false)]
    [InlineData(2015, 2, null, false)]
    [InlineData(2009, null, null, false)]
    public void Select_by_time_takes_the_latest_validity_and_then_the_latest_generation(
        int year,
        int? id,
        string expectedYears,
        bool isAmbiguous
    )
    {
        Array.ForEach(
            [
                CreateIdentity(2010, 2022, 1),
                CreateIdentity(2015, 2018, 1),
                CreateIdentity(2015, 2019, 1),
                CreateIdentity(2016, 2017, 2),
                CreateIdentity(2015, 2025, 1) with
                {
                    Mission = Mission.S1B,
                },
            ],
            product => Examples.Pack(_folder.Root, product)
        );
        ProductSelection selection = AuxCalCatalogue.Scan(_folder.Root).Select(Mission.S1A, new DateTime(year, 1, 1), id);
        string years = selection.Product is { Manifest: var found } ? $"{found.Validity.Year}/{found.Generation.Year}" : null;
        Assert.Equal(expectedYears, years);
        Assert.Equal(isAmbiguous, selection.IsAmbiguous);
    }

    [Fact]
    public void Select_for_an_image_returns_the_named_product_or_else_only_suggests_a_substitute()
    {
        AuxCalManifest named = CreateIdentity(2010, 2011, 1);
        string newer = Examples.Pack(_folder["products"], CreateIdentity(2015, 2016, 1));
        var image = Level1Product.Load(
            _folder.Write("image.zip", Archives.Zip([("x.SAFE/manifest.safe", CreateLevel1Manifest($"/data//{named.ProductName}"))]))
        );
        ProductSelection absent = AuxCalCatalogue.Scan(_folder["products"]).Select(image);
        Assert.Equal((null, named.ProductName, newer), (absent.Product, absent.AuxCalName, absent.Substitute.Path));
        Assert.Contains(named.ProductName, absent.Explanation);

        string path = Examples.Pack(_folder["products"], named, zip: true);
        var catalogue = AuxCalCatalogue.Scan(_folder["products"]);
        Assert.Equal(path, catalogue.Select(image).Product.Path);
        Assert.Equal(path, catalogue.Find(named.ProductName[..^".SAFE".Length]).Path);
        Assert.Equal(newer, catalogue.Select(Level1Product.Load(new MemoryStream(CreateLevel1Manifest("")))).Product.Path);
    }

    [Fact]
    public void Scan_searches_zips_of_several_products_reads_only_manifests_and_reports_damaged_files()
    {
        using var source = new TempFolder();
        string first = Examples.Pack(source.Root, CreateIdentity(2010, 2011, 1));
        string second = Examples.Pack(source.Root, CreateIdentity(2012, 2013, 1));
        File.Delete(Path.Join(first, "data", "s1a-aux-cal.xml"));
        string bulk = _folder.Write(
            "deep/bulk.zip",
            Archives.Zip([
                ("0/manifest.safe", "<x"u8.ToArray()),
                .. Archives.FilesOf(first),
                .. Archives.FilesOf(second, "S1A/AUX_CAL/2012/b/"),
            ])
        );
        string truncatedZip = _folder.Write("cut.SAFE.zip", File.ReadAllBytes(bulk)[..200]);
        string webPage = _folder.Write("page.TGZ", "<html>Sign in</html>");

        var catalogue = AuxCalCatalogue.Scan(_folder.Root);
        Assert.Equal([2010, 2012], catalogue.Entries.Select(entry => entry.Manifest.Validity.Year).Order());
        Assert.Equal([truncatedZip, bulk + "/0", webPage], catalogue.Skipped.Select(report => report.Path));
        Assert.Empty(AuxCalDocument.Load(catalogue.Select(Mission.S1A, new DateTime(2020, 1, 1)).Product.Path).Findings);
    }

    [Fact]
    public void Select_prefers_the_original_to_a_copy_and_is_ambiguous_if_their_data_differs()
    {
        AuxCalManifest identity = CreateIdentity(2010, 2011, 1);
        string original = Examples.Pack(_folder.Root, identity, zip: true);
        var document = AuxCalDocument.Load(original);
        document.Save(_folder["Backup.zip"]);
        Assert.All(SelectByNameAndByTime(), selection => Assert.Equal((original, false), (selection.Product.Path, selection.IsAmbiguous)));

        document.FirstRecord().NoiseCalibrationFactor = 5;
        document.Save(_folder["Copy.zip"]);
        Assert.All(SelectByNameAndByTime(), selection =>
            Assert.Equal(
                (original, true, true),
                (selection.Product.Path, selection.IsAmbiguous, selection.Explanation.Contains("Copy.zip"))
            )
        );

        ProductSelection[] SelectByNameAndByTime() =>
            [
                AuxCalCatalogue.Scan(_folder.Root).Select(Level1Product.Load(new MemoryStream(CreateLevel1Manifest(identity.ProductName)))),
                AuxCalCatalogue.Scan(_folder.Root).Select(Mission.S1A, identity.Validity, 1),
            ];
    }

    [FactWith(Needs.Unix)]
    public void Scan_of_a_folder_with_a_symbolic_link_cycle_finds_each_product_once()
    {
        Examples.Pack(_folder["a"]);
        Directory.CreateSymbolicLink(_folder["a/up"], _folder.Root);
        Assert.Single(AuxCalCatalogue.Scan(_folder.Root).Entries);
    }

    [Fact]
    public void Loading_a_calibration_product_as_a_Level1_product_reports_wrong_product() =>
        Assert.Equal(
            "wrong-product",
            Assert.Throws<DocumentFormatException>(() => Level1Product.Load(Examples.Pack(_folder.Root))).Cause.Rule
        );

    /// <summary>Returns the manifest of an S1A image from 2020, with configuration ID 1, that names the given AUX_CAL product.</summary>
    internal static byte[] CreateLevel1Manifest(string auxCalName) =>
        Encoding.UTF8.GetBytes(
            $"""
            <XFDU xmlns:s="urn:example">
              <s:processing><resource role="AUX_PP1" name="other"/><s:resource role="AUX_CAL" name="{auxCalName}"/></s:processing>
              <s:platform><s:number>A</s:number></s:platform>
              <s:instrumentConfigurationID>1</s:instrumentConfigurationID>
              <s:acquisitionPeriod><s:startTime>2020-02-03T04:05:06.789012</s:startTime></s:acquisitionPeriod>
            </XFDU>
            """
        );

    private static AuxCalManifest CreateIdentity(int validityYear, int generationYear, int configurationId) =>
        new()
        {
            Mission = Mission.S1A,
            Validity = new DateTime(validityYear, 1, 1),
            Generation = new DateTime(generationYear, 1, 1),
            ConfigurationId = configurationId,
        };
}
