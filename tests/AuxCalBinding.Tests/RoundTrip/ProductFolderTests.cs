namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>
/// Runs the round trip on whole folders of real products: those in the folder that AUXCAL_PRODUCTS names, or else those in ../shared.
/// No file in these folders is written to.
/// </summary>
public class ProductFolderTests
{
    [FactWith(Needs.ProductFolder)]
    public void Each_product_in_the_folder_saves_back_identical()
    {
        if (TestPaths.OwnProducts is not { } folder)
        {
            Assert.Equal(7, AssertRoundTrips(TestPaths.Real("cal"), TestPaths.PathOfProductOf2016));
            return;
        }

        Assert.True(AssertRoundTrips(folder) > 0, $"There is no AUX_CAL product in {folder}.");
    }

    [FactWith(Needs.Shared | Needs.Unix | Needs.Xz)]
    public void The_published_history_saves_back_identical()
    {
        using var folder = new TempFolder();
        ProcessResult.In(folder.Root, "tar", "xf", TestPaths.Real("history.tar.xz")).Exits(0);

        Assert.Equal(53, AssertRoundTrips(folder.Root));
    }

    [Fact]
    public void Products_are_found_in_every_kind_of_container()
    {
        using var folder = new TempFolder();
        string product = Examples.Pack(folder["unpacked"]);
        string other = Examples.Pack(folder["unpacked"], Examples.Identity with { Mission = Mission.S1B });
        folder.Write("standalone.xml", InputFileTests.Read("encoding-utf-16-le"));
        folder.Write("one.tgz", Archives.Tgz(Archives.FilesOf(product)));
        folder.Write("two.zip", Archives.Zip([.. Archives.FilesOf(product), .. Archives.FilesOf(other)]));

        Assert.Equal(6, AssertRoundTrips(folder.Root));
    }

    [Fact]
    public void A_damaged_product_fails_the_test()
    {
        using var folder = new TempFolder();
        File.Copy(Examples.Case("truncated.xml"), folder["s1a-aux-cal.xml"]);

        Assert.Contains("s1a-aux-cal.xml", Record.Exception(() => AssertRoundTrips(folder.Root)).Message);
    }

    /// <summary>Tests each product in these folders, at any depth, and returns how many there are.</summary>
    private static int AssertRoundTrips(params string[] folders)
    {
        string[] products = [.. AuxCalChecker.CheckAll(folders).Select(report => report.Path)];
        Assert.All(products, AssertRoundTrip);
        return products.Length;
    }

    private static void AssertRoundTrip(string product)
    {
        var document = AuxCalDocument.Load(product);
        byte[] original = StoredProduct.ReadDataFile(product);

        Assert.True(original.AsSpan().SequenceEqual(document.Bytes()), "The saved bytes differ from the original ones.");

        // The second reader refuses a few files that we accept, such as one with a blank line before its XML declaration.
        if (TryReadNumberBits(original) is { } expectedBits)
        {
            Assert.True(
                expectedBits.AsSpan().SequenceEqual(GetNumberBits(document.Calibration)),
                "A value differs from that of double.Parse."
            );
        }
    }
}
