using AuxCalBinding.Documents;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>The write plan, or the refusal, that each kind of target path gives.</summary>
public sealed class SavePlannerTests : FileTestBase
{
    [Theory]
    [InlineData("new.xml", nameof(CreateFilePlan))]
    [InlineData("notes.txt", nameof(ReplaceFilePlan))]
    [InlineData("p.SAFE/notes.xml", nameof(CreateFilePlan))]
    [InlineData("new.SAFE", nameof(CreatePackagePlan))]
    [InlineData("new.zip", nameof(CreatePackagePlan))]
    [InlineData("new.tar.gz", nameof(CreatePackagePlan))]
    [InlineData("reserved.zip", nameof(CreatePackagePlan))]
    [InlineData("empty.SAFE", $"members manifest.safe {DataFile} support/s1-aux-cal.xsd support/s1-object-types.xsd")]
    [InlineData("p.SAFE", $"members {DataFile} manifest.safe")]
    [InlineData("p.SAFE/manifest.safe", $"members {DataFile} manifest.safe")]
    [InlineData($"p.SAFE/{DataFile}", $"members {DataFile} manifest.safe")]
    [InlineData($"p.SAFE/support/../{DataFile}", $"members {DataFile} manifest.safe")]
    [InlineData("wrapper", $"members {DataFile} manifest.safe")]
    [InlineData("download", $"members x/{DataFile} x/manifest.safe")]
    [InlineData("bulk.zip/a", $"members a/{DataFile} a/manifest.safe")]
    [InlineData($"bulk.zip/a/{DataFile}", $"members a/{DataFile} a/manifest.safe")]
    [InlineData("bulk.zip/inner.tgz", $"members inner.tgz/{DataFile} inner.tgz/manifest.safe")]
    [InlineData("no-manifest.zip", "members cal.xml")]
    [InlineData("bulk.zip", "holds 3 products")]
    [InlineData("bulk.zip/b", $"it holds {ProductB}")]
    [InlineData("bulk.zip/a/support/s1-aux-cal.xsd", "not its data file")]
    [InlineData("p.SAFE/support/s1-aux-cal.xsd", "not its data file")]
    [InlineData($"ins.SAFE/{DataFile}", "AUX_INS")]
    [InlineData("sheet.xlsx", "not a file of type AUX_CAL")]
    [InlineData("cut.zip", "damaged-archive")]
    [InlineData("mine.SAFE", "holds other things")]
    [InlineData("mine", "it is a folder")]
    [InlineData("mine/manifest.safe", "only a manifest")]
    [InlineData("file.SAFE", "it is a file")]
    [InlineData("old.bin", "archive")]
    [InlineData("new.xml.gz", "compressed")]
    [InlineData("new.tar.xz", "compressed")]
    [InlineData("none/new.xml", "does not exist")]
    [InlineData("none/new.SAFE", "does not exist")]
    [InlineData("notes.txt/new.xml", "is not a folder")]
    [InlineData($"{ProductB}.zip", "contradicts")]
    public void Each_target_gives_the_expected_plan_without_changing_the_disk(string path, string expected)
    {
        AuxCalDocument document = LoadAndEdit(WriteProduct(ProductA, "p.SAFE/"));
        WriteProduct(ProductA, $"wrapper/{ProductA}/");
        string sibling = Path.Join(WriteProduct(ProductA, "ins.SAFE/"), "manifest.safe");
        File.WriteAllText(sibling, File.ReadAllText(sibling).ReplaceFirst(">AUX_CAL<", ">AUX_INS<"));
        Array.ForEach(["notes.txt", "mine/notes.txt", "mine.SAFE/notes.txt", "file.SAFE"], name => Folder.Write(name, "mine"));
        Directory.CreateDirectory(Folder["empty.SAFE"]);
        Folder.Write("reserved.zip", "");
        Folder.Write("old.bin", "BZh91AY");
        Folder.Write("download", Archives.Tgz(GetProductFiles(ProductA, "x/")));
        Folder.Write(
            "bulk.zip",
            Archives.Zip([
                .. GetProductFiles(ProductA, "a/"),
                .. GetProductFiles(ProductB, "b/"),
                ("inner.tgz", Archives.Tgz(GetProductFiles(ProductA, ""))),
            ])
        );
        Folder.Write("no-manifest.zip", Archives.Zip([("cal.xml", File.ReadAllBytes(CleanXmlPath))]));
        Folder.Write("sheet.xlsx", Archives.Zip([("book.xml", "<book/>"u8.ToArray())]));
        Folder.Write("cut.zip", Archives.Zip(GetProductFiles(ProductA))[..900]);

        WritePlan plan = null;
        Assert.Empty(
            Folder.ChangesBy(() =>
                plan = new SavePlanner(new CalibrationSaveRequest(document, document.Bytes()), new SaveOptions()).Plan(
                    ResolvedPath.Resolve(Folder[path])
                )
            )
        );
        if (plan is RefusalPlan refusal)
        {
            Assert.Contains(expected, refusal.Reason);
        }
        else
        {
            Assert.Equal(
                expected,
                plan is ReplaceMembersPlan members
                    ? $"members {string.Join(' ', members.Files.Select(file => file.Name))}"
                    : plan.GetType().Name
            );
        }
    }

    [Fact]
    public void Null_device_is_written_as_a_stream()
    {
        string device = OperatingSystem.IsWindows() ? "NUL" : "/dev/null";
        Assert.IsType<WriteToStreamPlan>(StandaloneFilePlanner.Plan(ResolvedPath.Resolve(device), default));
        Run("convert", CleanXmlPath, device).Exits(0);
    }
}
