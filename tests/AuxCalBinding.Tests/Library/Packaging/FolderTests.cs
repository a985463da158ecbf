using AuxCalBinding.Runtime.FileSystem.Platforms;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Packaging;

public sealed class FolderTests : FileTests
{
    private string[] Overwrite =>
        ["pack", Clean, "--like", Folder["source.zip"], "--generation", "2021-06-07T08:09:10", "--overwrite", "-o", Folder["out"]];

    [Fact]
    public void An_edit_keeps_the_files_around_a_wrapped_product()
    {
        Unpack(A, $"{A}/{A}/");
        Array.ForEach([$"{A}/notes.txt", $"{A}/{A}/report.pdf"], name => Folder.Write(name, "mine"));
        Assert.Equal([$"{A}/{A}/{Data}", $"{A}/{A}/manifest.safe"], Folder.ChangesBy(() => SetInPlace(A).Exits(0)));
        AssertEdited(Folder[A]);
    }

    [Fact]
    public void A_folder_of_other_products_is_no_place_for_a_copy()
    {
        Unpack(A, $"all.SAFE/{A}/");
        Unpack(B, $"all.SAFE/{B}/");
        Assert.Contains("2 products", Refusal(2, "convert", Folder.Write("a.zip", Archives.Zip(FilesOf(A))), Folder["all.SAFE"]));
    }

    [Fact]
    public void A_bare_file_does_not_go_into_a_product_that_a_folder_merely_holds()
    {
        Unpack(A, $"products/{A}/");
        Assert.Contains("it is a folder", Refusal(2, "convert", Examples.Case("units.xml"), Folder["products"]));
    }

    [Fact]
    public void A_sibling_product_without_a_manifest_is_kept()
    {
        Folder.Write("ins.SAFE/data/s1a-aux-ins.xml", "<auxiliaryInstrument/>");
        Assert.Contains("another type", Refusal(2, "convert", Clean, Folder["ins.SAFE"]));
    }

    [Theory]
    [InlineData("copy.SAFE")]
    [InlineData("copy.zip")]
    [InlineData("copy.tgz")]
    public void A_copy_keeps_the_subfolders_of_support(string copy)
    {
        string name = $"support/{new string('d', 120)}/types.xsd";
        Folder.Write($"{A}/{name}", "<schema/>");
        Run("convert", Unpack(A), Folder[copy]).Exits(0);
        Assert.Contains(AuxCalDocument.Load(Folder[copy]).Package.OtherFiles, file =>
            file.Name == name && file.Content.Span.SequenceEqual("<schema/>"u8)
        );
    }

    [Fact]
    public void A_name_in_an_archive_cannot_climb_out_of_a_copy()
    {
        string zip = Folder.Write("in/a.zip", Archives.Zip([.. FilesOf(A), ($"{A}/support/../../escaped.txt", [1])]));
        Assert.All(Folder.ChangesBy(() => Run("convert", zip, Folder["in/copy.SAFE"]).Exits(0)), name =>
            Assert.Matches(@"^in/copy\.SAFE(?!.*escaped)", name)
        );
    }

    [Fact]
    public void If_any_step_of_a_save_fails_the_folder_is_as_before()
    {
        AuxCalDocument document = Edited(Unpack(A));
        AssertAllOrNothing(() => document.Save(Folder[A]), leastSteps: 9);
        AssertEdited(Folder[A]);
    }

    [Fact]
    public void A_failed_pack_leaves_not_even_its_output_folder() =>
        AssertAllOrNothing(() => Examples.Pack(Folder["new/out"]), leastSteps: 6);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_failed_overwrite_changes_nothing(bool zip)
    {
        string product = Examples.Pack(Folder["out"], zip: zip);
        AssertAllOrNothing(
            () => AuxCalPackage.Write(Edited(Clean), Examples.Identity, Folder["out"], new PackageOptions { Zip = zip, Overwrite = true }),
            leastSteps: 5
        );
        AssertEdited(product);
    }

    [Fact]
    public void Overwriting_deletes_nothing()
    {
        Folder.Write("source.zip", Archives.Zip(FilesOf(A)));
        Unpack(A, $"out/{A}/");
        Folder.Write($"out/{A}/notes.txt", "mine");
        Folder.Write($"out/{A}.zip", Archives.Zip([.. FilesOf(A), ("notes.txt", [7])]));
        Assert.Equal([$"out/{A}/manifest.safe"], Folder.ChangesBy(() => Run(Overwrite).Exits(0)));
        Run([.. Overwrite, "--zip"]).Exits(0);
        Assert.Equal([7], Archives.Unpack("", File.ReadAllBytes(Folder[$"out/{A}.zip"])).Single(file => file.Name == "/notes.txt").Bytes);
    }

    [Fact]
    public void Only_a_product_of_the_same_name_is_overwritten()
    {
        Folder.Write("source.zip", Archives.Zip(FilesOf(A)));
        Folder.Write($"out/{A}/notes.txt", "mine");
        Folder.Write($"out/{A}.zip", Archives.Zip(FilesOf(B)));
        Assert.Contains("not a product of that name", Refusal(2, Overwrite));
        Assert.Contains("not a product of that name", Refusal(2, [.. Overwrite, "--zip"]));

        Folder.Write($"out/{A}.zip", Archives.Zip(FilesOf(A))[..900]);
        Assert.Empty(AuxCalChecker.Check(Run([.. Overwrite, "--zip"]).Exits(0).Output.TrimEnd()));
    }

    [Fact]
    public void A_change_by_another_program_during_the_commit_is_not_undone()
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

    private void AssertAllOrNothing(Action write, int leastSteps)
    {
        SortedDictionary<string, string> before = Folder.Snapshot();
        int step = 0;
        for (; FailingStep(step, write); step++)
        {
            Assert.Equal(before, Folder.Snapshot());
        }

        Assert.InRange(step, leastSteps, 100);
        Assert.DoesNotContain(Folder.Snapshot().Keys, name => Path.GetFileName(name).StartsWith('.'));
    }
}
