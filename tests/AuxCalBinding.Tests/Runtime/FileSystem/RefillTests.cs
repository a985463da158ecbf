using System.Text.RegularExpressions;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>Files that cannot be replaced, and are filled anew.</summary>
public sealed class RefillTests : FileTests
{
    [FactWith(Needs.Mounts)]
    public void A_mounted_file_is_edited()
    {
        Folder.Write("host/a.zip", Archives.Zip(FilesOf(A)));
        Folder.Write("container/a.zip", "");
        string script =
            $"unshare -m sh -c 'mount --bind host/a.zip container/a.zip && dotnet \"$0\" set container/a.zip {Edit} -o container/a.zip' \"$0\"";
        Assert.Equal(["host/a.zip"], Folder.ChangesBy(() => Shell(script).Exits(0)));
        AssertEdited(Folder["host/a.zip"]);
    }

    [FactWith(Needs.Strace | Needs.Root | Needs.FileTools)]
    public void After_a_kill_the_owner_is_told_how_to_get_the_old_content_back()
    {
        const string Owner = "setpriv --reuid 2000 --regid 2000 --clear-groups";
        byte[] old = AuxCalSample.Load().Bytes();
        string path = Folder.Write("d/a.xml", old);
        Shell(
                "mkdir tool; cp \"$(dirname \"$0\")\"/{auxcal*,AuxCal*,System.*,OxyPlot*} tool; chmod -R a+rX .; chmod 777 d; chown 2000:500 d/a.xml; chmod 660 d/a.xml"
            )
            .Exits(0);
        Shell(
                "strace -f -o /dev/null -P \"$PWD/d/a.xml\" -e trace=pwrite64 -e inject=pwrite64:signal=KILL:when=3 "
                    + $"setpriv --reuid 1500 --regid 1500 --groups 500 dotnet tool/auxcal.dll set d/a.xml {Edit} -o d/a.xml || true"
            )
            .Exits(0);
        Assert.NotEqual(old, File.ReadAllBytes(path));

        string advice = Shell($"{Owner} dotnet tool/auxcal.dll check d/a.xml 2>&1").Exits(2).Output;
        string copy = Regex.Match(advice, "old content is in '(.*?)'").Groups[1].Value;
        Assert.Contains(copy, Refusal(2, "convert", Clean, path));
        Shell($"setpriv --reuid 3000 --regid 3000 --clear-groups cat '{copy}'").Exits(1);
        Shell($"{Owner} cp '{copy}' d/a.xml").Exits(0);
        Assert.Equal(old, File.ReadAllBytes(path));

        // Neither the note nor the dead writer's lock stands in the way now.
        SetInPlace("d/a.xml").Exits(0);
        AssertEdited(path);
    }

    [FactWith(Needs.Linux)]
    public void A_file_with_other_names_is_not_refilled()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        Shell("ln a.xml b.xml").Exits(0);
        Assert.Empty(
            Folder.ChangesBy(() =>
                Assert.Contains(
                    "hard links",
                    SystemFault.While(call => call == "rename" ? SystemFault.Ebusy : 0, () => Edited(path).Save(path)).Message
                )
            )
        );
    }

    [Fact]
    public void Long_names_have_notes_of_their_own()
    {
        string stem = new('n', 70);
        Assert.NotEqual(HiddenNames.NoteOf(Folder[stem + "1.xml"]), HiddenNames.NoteOf(Folder[stem + "2.xml"]));
    }
}
