using AuxCalBinding.Runtime.FileSystem.Platforms;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>Saving and packing into SAFE folders keeps unrelated files, and changes nothing if it fails.</summary>
public sealed class SafeFolderWriteTests : FileTestBase
{
    private string[] PackWithOverwrite =>
        ["pack", CleanXmlPath, "--like", Folder["source.zip"], "--generation", "2021-06-07T08:09:10", "--overwrite", "-o", Folder["out"]];

    [Fact]
    public void Edit_of_a_product_inside_a_wrapper_folder_keeps_the_other_files()
    {
        WriteProduct(ProductA, $"{ProductA}/{ProductA}/");
        Array.ForEach([$"{ProductA}/notes.txt", $"{ProductA}/{ProductA}/report.pdf"], name => Folder.Write(name, "mine"));
        Assert.Equal(
            [$"{ProductA}/{ProductA}/{DataFile}", $"{ProductA}/{ProductA}/manifest.safe"],
            Folder.ChangesBy(() => SetInPlace(ProductA).Exits(0))
        );
        AssertEdited(Folder[ProductA]);
    }

    [Fact]
    public void Copy_onto_a_folder_of_several_products_is_refused()
    {
        WriteProduct(ProductA, $"all.SAFE/{ProductA}/");
        WriteProduct(ProductB, $"all.SAFE/{ProductB}/");
        Assert.Contains(
            "2 products",
            RunRefused(2, "convert", Folder.Write("a.zip", Archives.Zip(GetProductFiles(ProductA))), Folder["all.SAFE"])
        );
    }

    [Fact]
    public void Standalone_file_is_not_saved_into_the_product_inside_a_parent_folder()
    {
        WriteProduct(ProductA, $"products/{ProductA}/");
        Assert.Contains("it is a folder", RunRefused(2, "convert", Examples.Case("units.xml"), Folder["products"]));
    }

    [Fact]
    public void Save_onto_another_product_type_without_a_manifest_is_refused()
    {
        Folder.Write("ins.SAFE/data/s1a-aux-ins.xml", "<auxiliaryInstrument/>");
        Assert.Contains("another type", RunRefused(2, "convert", CleanXmlPath, Folder["ins.SAFE"]));
    }

    [Theory]
    [InlineData("copy.SAFE")]
    [InlineData("copy.zip")]
    [InlineData("copy.tgz")]
    public void A_copy_keeps_the_subfolders_of_support(string copy)
    {
        string name = $"support/{new string('d', 120)}/types.xsd";
        Folder.Write($"{ProductA}/{name}", "<schema/>");
        Run("convert", WriteProduct(ProductA), Folder[copy]).Exits(0);
        Assert.Contains(AuxCalDocument.Load(Folder[copy]).Package.OtherFiles, file =>
            file.Name == name && file.Content.Span.SequenceEqual("<schema/>"u8)
        );
    }

    [Fact]
    public void Archive_entry_with_dot_dot_is_not_written_to_a_copy()
    {
        string zip = Folder.Write("in/a.zip", Archives.Zip([.. GetProductFiles(ProductA), ($"{ProductA}/support/../../escaped.txt", [1])]));
        Assert.All(Folder.ChangesBy(() => Run("convert", zip, Folder["in/copy.SAFE"]).Exits(0)), name =>
            Assert.Matches(@"^in/copy\.SAFE(?!.*escaped)", name)
        );
    }

    [Fact]
    public void Save_that_fails_at_any_step_leaves_the_folder_unchanged()
    {
        AuxCalDocument document = LoadAndEdit(WriteProduct(ProductA));
        AssertAllOrNothing(() => document.Save(Folder[ProductA]), minSteps: 9);
        AssertEdited(Folder[ProductA]);
    }

    [Fact]
    public void Failed_pack_leaves_no_output_folder() => AssertAllOrNothing(() => Examples.Pack(Folder["new/out"]), minSteps: 6);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_failed_overwrite_changes_nothing(bool zip)
    {
        string product = Examples.Pack(Folder["out"], zip: zip);
        AssertAllOrNothing(
            () =>
                AuxCalPackage.Write(
                    LoadAndEdit(CleanXmlPath),
                    Examples.Identity,
                    Folder["out"],
                    new PackageOptions { Zip = zip, Overwrite = true }
                ),
            minSteps: 5
        );
        AssertEdited(product);
    }

    [Fact]
    public void Overwriting_deletes_nothing()
    {
        Folder.Write("source.zip", Archives.Zip(GetProductFiles(ProductA)));
        WriteProduct(ProductA, $"out/{ProductA}/");
        Folder.Write($"out/{ProductA}/notes.txt", "mine");
        Folder.Write($"out/{ProductA}.zip", Archives.Zip([.. GetProductFiles(ProductA), ("notes.txt", [7])]));
        Assert.Equal([$"out/{ProductA}/manifest.safe"], Folder.ChangesBy(() => Run(PackWithOverwrite).Exits(0)));
        Run([.. PackWithOverwrite, "--zip"]).Exits(0);
        Assert.Equal(
            [7],
            Archives.Unpack("", File.ReadAllBytes(Folder[$"out/{ProductA}.zip"])).Single(file => file.Name == "/notes.txt").Bytes
        );
    }

    [Fact]
    public void Overwrite_replaces_only_a_product_of_the_same_name()
    {
        Folder.Write("source.zip", Archives.Zip(GetProductFiles(ProductA)));
        Folder.Write($"out/{ProductA}/notes.txt", "mine");
        Folder.Write($"out/{ProductA}.zip", Archives.Zip(GetProductFiles(ProductB)));
        Assert.Contains("not a product of that name", RunRefused(2, PackWithOverwrite));
        Assert.Contains("not a product of that name", RunRefused(2, [.. PackWithOverwrite, "--zip"]));

        Folder.Write($"out/{ProductA}.zip", Archives.Zip(GetProductFiles(ProductA))[..900]);
        Assert.Empty(AuxCalChecker.Check(Run([.. PackWithOverwrite, "--zip"]).Exits(0).Output.TrimEnd()));
    }

    [Fact]
    public void Change_by_another_program_during_a_save_is_kept_and_fails_the_save()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        SystemCalls.Interceptor.Value = call =>
        {
            File.AppendAllText(path, call == "fsync" ? " " : "");
            return 0;
        };
        Assert.Contains("another program", Assert.Throws<IOException>(() => Examples.Clean().Save(path)).Message);
        Assert.EndsWith(" ", File.ReadAllText(path));
        Assert.Equal(["a.xml"], Folder.Entries());
    }

    /// <summary>Makes each system call of a write fail in turn, and asserts that every failure leaves the folder unchanged.</summary>
    private void AssertAllOrNothing(Action write, int minSteps)
    {
        SortedDictionary<string, string> before = Folder.Snapshot();
        // The quick run fails only every fifth call.
        int stride = TrialLength.IsFull ? 1 : 5;
        int step = 0;
        while (RunWithFullDiskAt(step, write))
        {
            Assert.Equal(before, Folder.Snapshot());
            step += stride;
        }

        Assert.InRange(step, minSteps, 100);
        Assert.DoesNotContain(Folder.Snapshot().Keys, name => Path.GetFileName(name).StartsWith('.'));
    }
}
