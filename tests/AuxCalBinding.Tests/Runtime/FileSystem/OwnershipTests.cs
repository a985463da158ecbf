namespace AuxCalBinding.Tests.Runtime.FileSystem;

public sealed class OwnershipTests : FileTests
{
    private const string Describe = "stat -c '%u %g %a' $f; getfacl -cn $f; getfattr -d $f";

    [TheoryWith(Needs.FileTools | Needs.Root)]
    [InlineData("a.xml", "a.xml")]
    [InlineData("a.zip", "a.zip")]
    [InlineData(A, $"{A}/{Data}")]
    public void Owner_group_mode_access_list_and_attributes_survive(string product, string file)
    {
        Folder.Write("a.xml", Examples.CleanText);
        Folder.Write("a.zip", Archives.Zip(FilesOf(A)));
        Unpack(A);
        string before = Shell(
                $"f={file}; chown 999:2345 $f; chmod 2660 $f; setfacl -m u:777:r $f; setfattr -n user.origin -v esa $f; {Describe}"
            )
            .Exits(0)
            .Output;
        Assert.Contains("user:777:r--", before);
        SetInPlace(product).Exits(0);
        Assert.Equal(before, Shell($"f={file}; {Describe}").Output);
    }

    [FactWith(Needs.FileTools)]
    public void A_private_file_does_not_take_on_its_folders_access_list()
    {
        Folder.Write("a.xml", Examples.CleanText);
        string before = Shell($"f=a.xml; chmod 640 $f; setfacl -d -m u:777:rw .; {Describe}").Exits(0).Output;
        SetInPlace("a.xml").Exits(0);
        Assert.Equal(before, Shell($"f=a.xml; {Describe}").Output);
    }

    [FactWith(Needs.FileTools | Needs.Root)]
    public void A_colleague_who_saves_does_not_become_the_owner()
    {
        Unpack(A);
        Folder.Write("locked.xml", Examples.CleanText);
        const string AsColleague = "setpriv --reuid 1500 --regid 1500 --groups 2345 dotnet tool/auxcal.dll";
        Shell(
                $"mkdir tool; cp \"$(dirname \"$0\")\"/{{auxcal*,AuxCal*,System.*,OxyPlot*}} tool; chmod -R a+rX .; chown -R 999:2345 .; chmod -R g+w .; chmod g-w locked.xml"
            )
            .Exits(0);
        Assert.Equal([$"{A}/{Data}", $"{A}/manifest.safe"], Folder.ChangesBy(() => Shell($"{AsColleague} set {A} {Edit} -o {A}").Exits(0)));
        Assert.Equal("999 2345 664\n999 2345 664\n", Shell($"stat -c '%u %g %a' {A}/{Data} {A}/manifest.safe").Output);
        AssertEdited(Folder[A]);
        Assert.Empty(Folder.ChangesBy(() => Shell($"{AsColleague} set locked.xml {Edit} -o locked.xml").Exits(2)));
    }
}
