using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Features.Checking;
using AuxCalBinding.Runtime.FileSystem.Platforms;
using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Library.Features.Catalogue;

/// <summary>Tests that a history reads each archive once and shares comparisons, and that this changes none of its entries.</summary>
public sealed class ProductHistoryTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Archive_of_several_products_is_opened_once()
    {
        string archive = _folder.Write("all.tgz", Archives.Tgz(PublishWithGains(0, 1, 2).SelectMany(path => Archives.FilesOf(path))));
        var catalogue = AuxCalCatalogue.Scan(archive);

        Assert.Equal(1, CountOpenedFiles(() => ProductHistory.Of(catalogue)));
        Assert.Equal(1, CountOpenedFiles(() => ProductHistory.Scan(archive, limits: null).History));

        static int CountOpenedFiles(Func<ProductHistory> readHistory)
        {
            int count = 0;
            SystemCalls.Interceptor.Value = call =>
            {
                Interlocked.Add(ref count, call == "open" ? 1 : 0);
                return 0;
            };
            Assert.Equal([1, 2, 3], readHistory().Entries.Select(entry => entry.DataSet));
            SystemCalls.Interceptor.Value = null;
            return count;
        }
    }

    [Fact]
    public void Repeated_pair_of_data_sets_is_compared_once_but_keeps_its_own_identity()
    {
        PublishWithGains(0, 1, 0, 1);
        IReadOnlyList<HistoryEntry> entries = ProductHistory.Of(AuxCalCatalogue.Scan(_folder.Root)).Entries;

        Assert.Equal([1, 2, 1, 2], entries.Select(entry => entry.DataSet));
        Assert.Same(entries[1].Change.Changed, entries[3].Change.Changed);
        Assert.Equal([1, -1, 1], entries.Skip(1).Select(entry => Math.Round(entry.Change.Changed[0].Patterns[0].InBeam.MaxDb, 6)));
        Assert.Equal(["2016", "2017", "2018"], entries.Skip(1).Select(entry => Assert.Single(entry.Change.Identity).After[..4]));
    }

    [Fact]
    public void Scan_gives_the_same_summaries_as_a_full_comparison()
    {
        PublishWithGains(0, 0.25, 0.25, -1);
        string[] expected = [.. ProductHistory.Of(AuxCalCatalogue.Scan(_folder.Root)).Entries.Select(entry => entry.Summary)];

        Assert.Contains("elevation 1.25 dB", expected[3]);
        Assert.Equal(expected, ProductHistory.Scan(_folder.Root, limits: null).History.Entries.Select(entry => entry.Summary));
    }

    [Fact]
    public void Values_that_differ_only_in_the_sign_of_zero_are_one_data_set()
    {
        var pool = new DataSetPool();
        AuxiliaryCalibration positive = pool.GetOrAdd(WithAzimuthGains(0.0, -1, 0.0));
        AuxiliaryCalibration negative = WithAzimuthGains(-0.0, -1, -0.0);
        AuxiliaryCalibration otherWithSameSum = WithAzimuthGains(-1, -0.0, -0.0);

        Assert.Same(positive, pool.GetOrAdd(negative));
        Assert.Same(otherWithSameSum, pool.GetOrAdd(otherWithSameSum));
        Assert.Equal(CalibrationHasher.HashValues(positive), CalibrationHasher.HashValues(negative));
        Assert.NotEqual(CalibrationHasher.HashValues(negative), CalibrationHasher.HashValues(otherWithSameSum));

        static AuxiliaryCalibration WithAzimuthGains(params double[] gains)
        {
            AuxiliaryCalibration calibration = AuxCalSample.Load().Calibration;
            calibration.CalibrationParamsList[0].AzimuthAntennaPattern.Values = gains;
            return calibration;
        }
    }

    [Fact]
    public void Each_kind_of_package_has_the_findings_of_a_load_by_its_path()
    {
        string[] products = PublishWithGains(0, 1, 2, 3);
        Array.ForEach(products, product => File.AppendAllText(Path.Join(product, "data", "s1a-aux-cal.xml"), "\n"));
        string wrongName = Path.GetFileName(products[0]) + ".zip";
        _folder.Write($"products/{wrongName}", Archives.Zip(Archives.FilesOf(products[1])));
        _folder.Write(
            "products/mixed.tgz",
            Archives.Tgz([.. Archives.FilesOf(products[2]), (wrongName, Archives.Zip(Archives.FilesOf(products[3])))])
        );

        ProductHistory[] histories =
        [
            ProductHistory.Of(AuxCalCatalogue.Scan(_folder.Root)),
            ProductHistory.Scan(_folder.Root, limits: null).History,
        ];
        Assert.Equal(histories[0].Entries.Select(entry => entry.Product.Path), histories[1].Entries.Select(entry => entry.Product.Path));
        Assert.Equal(7, histories[0].Entries.Count);
        Assert.All(histories.SelectMany(history => history.Entries), entry =>
        {
            Assert.NotEmpty(entry.Findings);
            Assert.Equal(AuxCalDocument.Load(entry.Product.Path).Findings, entry.Findings);
        });
    }

    [Fact]
    public void Product_that_left_its_archive_after_the_scan_cannot_be_loaded()
    {
        string[] products = PublishWithGains(0, 1, 2);
        string archive = _folder.Write("all.tgz", Archives.Tgz(products.SelectMany(path => Archives.FilesOf(path))));
        var catalogue = AuxCalCatalogue.Scan(archive);
        _folder.Write("all.tgz", Archives.Tgz(products.Skip(1).SelectMany(path => Archives.FilesOf(path))));

        IReadOnlyList<HistoryEntry> entries = ProductHistory.Of(catalogue).Entries;
        Assert.Equal(catalogue.Entries, entries.Select(entry => entry.Product));
        Assert.IsType<FileNotFoundException>(entries[0].Failure);
        Assert.Equal([null, 1, 2], entries.Select(entry => entry.DataSet));
    }

    /// <summary>Packs one product for each gain, valid from 2015, 2016 and so on.</summary>
    private string[] PublishWithGains(params double[] gainsDb) =>
        [
            .. gainsDb.Select(
                (db, index) =>
                    AuxCalPackage.Write(
                        SyntheticAntenna.CreateDocument(calibration => calibration.Iw1Pattern().AddGainDb(db)),
                        Examples.Identity with
                        {
                            Validity = new DateTime(2015 + index, 1, 1),
                        },
                        _folder["products"]
                    )
            ),
        ];
}
