using System.Text.RegularExpressions;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>A file that cannot be replaced by a rename is overwritten in place, and an interrupted overwrite is detected.</summary>
public sealed class InPlaceOverwriteTests : FileTestBase
{
    [FactWith(Needs.Mounts)]
    [Trait("Category", "Slow")]
    public void Bind_mounted_file_is_overwritten_in_place()
    {
        Folder.Write("host/a.zip", Archives.Zip(GetProductFiles(ProductA)));
        Folder.Write("container/a.zip", "");
        string script =
            "unshare -m sh -c 'mount --bind host/a.zip container/a.zip && "
            + $"dotnet \"$0\" set container/a.zip {NoiseEdit} -o container/a.zip' \"$0\"";
        Assert.Equal(["host/a.zip"], Folder.ChangesBy(() => RunShell(script).Exits(0)));
        AssertEdited(Folder["host/a.zip"]);
    }

    [FactWith(Needs.Strace | Needs.Root | Needs.FileTools)]
    [Trait("Category", "Slow")]
    public void Killed_overwrite_tells_the_owner_how_to_restore_the_old_content()
    {
        const string AsOwner = "setpriv --reuid 2000 --regid 2000 --clear-groups";
        byte[] old = AuxCalSample.Load().Bytes();
        string path = Folder.Write("d/a.xml", old);
        const string Setup = """
            mkdir tool; cp "$(dirname "$0")"/{auxcal*,AuxCal*,System.*,OxyPlot*} tool
            chmod -R a+rX .; chmod 777 d; chown 2000:500 d/a.xml; chmod 660 d/a.xml
            """;
        RunShell(Setup).Exits(0);

        // Another member of the file's group saves it, and is killed at the third write to it.
        RunShell(
                "strace -f -o /dev/null -P \"$PWD/d/a.xml\" -e trace=pwrite64 -e inject=pwrite64:signal=KILL:when=3 "
                    + $"setpriv --reuid 1500 --regid 1500 --groups 500 dotnet tool/auxcal.dll set d/a.xml {NoiseEdit} -o d/a.xml || true"
            )
            .Exits(0);
        Assert.NotEqual(old, File.ReadAllBytes(path));

        string advice = RunShell($"{AsOwner} dotnet tool/auxcal.dll check d/a.xml 2>&1").Exits(2).Output;
        string copy = Regex.Match(advice, "old content is in '(.*?)'").Groups[1].Value;
        Assert.Contains(copy, RunRefused(2, "convert", CleanXmlPath, path));
        RunShell($"setpriv --reuid 3000 --regid 3000 --clear-groups cat '{copy}'").Exits(1);
        RunShell($"{AsOwner} cp '{copy}' d/a.xml").Exits(0);
        Assert.Equal(old, File.ReadAllBytes(path));

        // Now neither the marker nor the dead writer's lock prevents a save.
        SetInPlace("d/a.xml").Exits(0);
        AssertEdited(path);
    }

    [Fact]
    public void File_with_an_overwrite_marker_loads_only_if_it_equals_the_old_or_new_content()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        string backup = HiddenFileNames.NewTemporaryPath(path);
        File.Copy(path, backup);
        OverwriteMarker.Create(path, backup, stagedPath: HiddenFileNames.NewTemporaryPath(path));
        Assert.Empty(AuxCalDocument.Load(path).Findings);

        File.AppendAllText(path, " ");
        Assert.Contains(Path.GetFileName(backup), Assert.ThrowsAny<IOException>(() => AuxCalDocument.Load(path)).Message);
    }

    [FactWith(Needs.Linux)]
    public void File_with_other_hard_links_is_not_overwritten_in_place()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        RunShell("ln a.xml b.xml").Exits(0);
        Assert.Empty(
            Folder.ChangesBy(() =>
                Assert.Contains(
                    "hard links",
                    SystemCallFailure
                        .Intercept(call => call == "rename" ? SystemCallFailure.Ebusy : 0, () => LoadAndEdit(path).Save(path))
                        .Message
                )
            )
        );
    }

    [Fact]
    public void Long_names_with_the_same_start_get_different_overwrite_markers()
    {
        string stem = new('n', 70);
        Assert.NotEqual(
            HiddenFileNames.GetOverwriteMarkerPath(Folder[stem + "1.xml"]),
            HiddenFileNames.GetOverwriteMarkerPath(Folder[stem + "2.xml"])
        );
    }
}
