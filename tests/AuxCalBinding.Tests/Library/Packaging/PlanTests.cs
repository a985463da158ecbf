using AuxCalBinding.Documents;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>The write plan, or the refusal, that each kind of target path gives.</summary>
public sealed class PlanTests : FileTests
{
    [Theory]
    [InlineData("new.xml", nameof(CreateFile))]
    [InlineData("notes.txt", nameof(ReplaceFile))]
    [InlineData("p.SAFE/notes.xml", nameof(CreateFile))]
    [InlineData("new.SAFE", nameof(CreatePackage))]
    [InlineData("new.zip", nameof(CreatePackage))]
    [InlineData("new.tar.gz", nameof(CreatePackage))]
    [InlineData("reserved.zip", nameof(CreatePackage))]
    [InlineData("empty.SAFE", $"members manifest.safe {Data} support/s1-aux-cal.xsd support/s1-object-types.xsd")]
    [InlineData("p.SAFE", $"members {Data} manifest.safe")]
    [InlineData("p.SAFE/manifest.safe", $"members {Data} manifest.safe")]
    [InlineData($"p.SAFE/{Data}", $"members {Data} manifest.safe")]
    [InlineData($"p.SAFE/support/../{Data}", $"members {Data} manifest.safe")]
    [InlineData("wrapper", $"members {Data} manifest.safe")]
    [InlineData("download", $"members x/{Data} x/manifest.safe")]
    [InlineData("bulk.zip/a", $"members a/{Data} a/manifest.safe")]
    [InlineData($"bulk.zip/a/{Data}", $"members a/{Data} a/manifest.safe")]
    [InlineData("bulk.zip/inner.tgz", $"members inner.tgz/{Data} inner.tgz/manifest.safe")]
    [InlineData("bare.zip", "members cal.xml")]
    [InlineData("bulk.zip", "holds 3 products")]
    [InlineData("bulk.zip/b", $"it holds {B}")]
    [InlineData("bulk.zip/a/support/s1-aux-cal.xsd", "not its data file")]
    [InlineData("p.SAFE/support/s1-aux-cal.xsd", "not its data file")]
    [InlineData($"ins.SAFE/{Data}", "AUX_INS")]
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
    [InlineData($"{B}.zip", "contradicts")]
    public void Each_target_gives_the_expected_plan_without_changing_the_disk(string path, string expected)
    {
        AuxCalDocument document = Edited(Unpack(A, "p.SAFE/"));
        Unpack(A, $"wrapper/{A}/");
        string sibling = Path.Join(Unpack(A, "ins.SAFE/"), "manifest.safe");
        File.WriteAllText(sibling, File.ReadAllText(sibling).With(">AUX_CAL<", ">AUX_INS<"));
        Array.ForEach(["notes.txt", "mine/notes.txt", "mine.SAFE/notes.txt", "file.SAFE"], name => Folder.Write(name, "mine"));
        Directory.CreateDirectory(Folder["empty.SAFE"]);
        Folder.Write("reserved.zip", "");
        Folder.Write("old.bin", "BZh91AY");
        Folder.Write("download", Archives.Tgz(FilesOf(A, "x/")));
        Folder.Write("bulk.zip", Archives.Zip([.. FilesOf(A, "a/"), .. FilesOf(B, "b/"), ("inner.tgz", Archives.Tgz(FilesOf(A, "")))]));
        Folder.Write("bare.zip", Archives.Zip([("cal.xml", File.ReadAllBytes(Clean))]));
        Folder.Write("sheet.xlsx", Archives.Zip([("book.xml", "<book/>"u8.ToArray())]));
        Folder.Write("cut.zip", Archives.Zip(FilesOf(A))[..900]);

        WritePlan plan = null;
        Assert.Empty(
            Folder.ChangesBy(() =>
                plan = new SavePlanner(new OutgoingCalibration(document, document.Bytes()), new SaveOptions()).Plan(
                    Location.Look(Folder[path])
                )
            )
        );
        if (plan is Refuse refusal)
        {
            Assert.Contains(expected, refusal.Reason);
        }
        else
        {
            Assert.Equal(
                expected,
                plan is ReplaceMembers members
                    ? $"members {string.Join(' ', members.Files.Select(file => file.Name))}"
                    : plan.GetType().Name
            );
        }
    }

    [Fact]
    public void Null_device_is_written_as_a_stream()
    {
        string device = OperatingSystem.IsWindows() ? "NUL" : "/dev/null";
        Assert.IsType<WriteToStream>(PlainFiles.Plan(Location.Look(device), default));
        Run("convert", Clean, device).Exits(0);
    }
}
