namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>A save keeps a file's owner, group, permissions, access control list and extended attributes.</summary>
public sealed class FileOwnershipTests : FileTestBase
{
    private const string PrintMetadata = "stat -c '%u %g %a' $f; getfacl -cn $f; getfattr -d $f";

    [TheoryWith(Needs.FileTools | Needs.Root)]
    [InlineData("a.xml", "a.xml")]
    [InlineData("a.zip", "a.zip")]
    [InlineData(ProductA, $"{ProductA}/{DataFile}")]
    public void Save_keeps_owner_group_mode_access_list_and_attributes(string product, string file)
    {
        Folder.Write("a.xml", Examples.CleanText);
        Folder.Write("a.zip", Archives.Zip(GetProductFiles(ProductA)));
        WriteProduct(ProductA);
        string before = RunShell(
                $"f={file}; chown 999:2345 $f; chmod 2660 $f; setfacl -m u:777:r $f; setfattr -n user.origin -v esa $f; {PrintMetadata}"
            )
            .Exits(0)
            .Output;
        Assert.Contains("user:777:r--", before);
        SetInPlace(product).Exits(0);
        Assert.Equal(before, RunShell($"f={file}; {PrintMetadata}").Output);
    }

    [FactWith(Needs.FileTools)]
    public void Saved_file_does_not_inherit_the_default_access_list_of_its_folder()
    {
        Folder.Write("a.xml", Examples.CleanText);
        string before = RunShell($"f=a.xml; chmod 640 $f; setfacl -d -m u:777:rw .; {PrintMetadata}").Exits(0).Output;
        SetInPlace("a.xml").Exits(0);
        Assert.Equal(before, RunShell($"f=a.xml; {PrintMetadata}").Output);
    }

    [FactWith(Needs.FileTools | Needs.Root)]
    [Trait("Category", "Slow")]
    public void Save_by_another_user_keeps_the_owner_and_needs_write_permission()
    {
        WriteProduct(ProductA);
        Folder.Write("locked.xml", Examples.CleanText);
        const string RunAsOtherUser = "setpriv --reuid 1500 --regid 1500 --groups 2345 dotnet tool/auxcal.dll";

        // The command is copied, since the other user may not be able to read the build folder.
        const string Setup = """
            mkdir tool; cp "$(dirname "$0")"/{auxcal*,AuxCal*,System.*,OxyPlot*} tool
            chmod -R a+rX .; chown -R 999:2345 .; chmod -R g+w .; chmod g-w locked.xml
            """;
        RunShell(Setup).Exits(0);
        string[] changed = Folder.ChangesBy(() => RunShell($"{RunAsOtherUser} set {ProductA} {NoiseEdit} -o {ProductA}").Exits(0));
        Assert.Equal([$"{ProductA}/{DataFile}", $"{ProductA}/manifest.safe"], changed);
        Assert.Equal("999 2345 664\n999 2345 664\n", RunShell($"stat -c '%u %g %a' {ProductA}/{DataFile} {ProductA}/manifest.safe").Output);
        AssertEdited(Folder[ProductA]);
        Assert.Empty(Folder.ChangesBy(() => RunShell($"{RunAsOtherUser} set locked.xml {NoiseEdit} -o locked.xml").Exits(2)));
    }
}
