using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>Edits each of the 53 products in the published history as an XML file, a folder, a zip, a TGZ and part of a larger zip.</summary>
public sealed class PublishedHistoryTests : FileTestBase
{
    private static readonly SaveOptions Strict = new() { Strict = true };

    [FactWith(Needs.Shared | Needs.Unix | Needs.Xz)]
    [Trait("Category", "Slow")]
    public void Each_product_is_edited_and_saved_in_each_container()
    {
        ProcessResult.In(Folder.Root, "tar", "xf", TestPaths.Real("history.tar.xz")).Exits(0);
        string[] products = Directory.GetDirectories(Folder.Root, "*.SAFE");
        Assert.Equal(53, products.Length);
        Parallel.ForEach(products, EditInEachContainer);
    }

    private static void EditInEachContainer(string product)
    {
        using var folder = new TempFolder();
        string name = Path.GetFileName(product);
        var original = AuxCalDocument.Load(product);
        string[] copies = [folder["a.xml"], folder[name], folder["a.zip"], folder["a.tgz"]];
        Array.ForEach(copies, copy => original.Save(copy, Strict));
        folder.Write("bulk.zip", Archives.Zip([.. Archives.FilesOf(product), .. GetProductFiles(ProductB)]));

        string[] oldFindings = original.Findings.Rules();
        byte[] unedited = original.Bytes();
        Assert.Equal(File.ReadAllBytes(Directory.GetFiles(Path.Join(product, "data")).Single()), unedited);
        original.FirstRecord().NoiseCalibrationFactor = 0.123;
        byte[] edited = original.Bytes();
        Assert.NotEqual(unedited, edited);

        foreach (string path in copies.Append(folder[$"bulk.zip/{name}"]))
        {
            LoadAndEdit(path).Save(path, Strict);
            var saved = AuxCalDocument.Load(path);
            Assert.True(edited.AsSpan().SequenceEqual(saved.Bytes()), path);
            Assert.Empty(saved.Findings.Rules().Except(oldFindings));
            Assert.DoesNotContain("checksum-mismatch", saved.Findings.Rules());
        }
    }
}
