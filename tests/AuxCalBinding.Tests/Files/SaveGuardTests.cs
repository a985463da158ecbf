namespace AuxCalBinding.Tests;

public sealed class SaveGuardTests : FileTests
{
    [Fact]
    public void Another_member_of_the_same_zip_is_not_taken_for_the_loaded_one()
    {
        byte[] other = Encoding.UTF8.GetBytes(Examples.CleanText.With("-21.500", "-21.501"));
        string zip = Folder.Write("both.zip", Archives.Zip([("a.xml", File.ReadAllBytes(Clean)), ("b.xml", other)]));
        AuxCalDocument document = Edited(Path.Join(zip, "a.xml"));
        document.Save(Path.Join(zip, "b.xml"), new SaveOptions { Strict = true });
        AssertEdited(Path.Join(zip, "b.xml"));
        Assert.Equal(Examples.CleanText, AuxCalDocument.Load(Path.Join(zip, "a.xml")).Text());
    }

    [Fact]
    public void A_manifest_claims_a_file_by_its_escaped_name()
    {
        Folder.Write("manifest.safe", "<XFDU><fileLocation href='./my%20data.xml'/></XFDU>");
        string path = Folder.Write("my data.xml", "<settings/>");
        var document = BoundDocument<Sibling.Settings>.Parse(
            "<settings><level>2</level><gainList count='0'/><model count='0'/></settings>"u8.ToArray()
        );
        List<Finding> warnings = [];
        document.Save(path, new SaveOptions { OnWarning = warnings.Add });
        Assert.Equal(["stale-manifest"], warnings.Rules());
    }

    [Fact]
    public void A_comment_that_the_encoding_cannot_hold_is_refused()
    {
        var ascii = AuxCalDocument.Parse(Encoding.ASCII.GetBytes(Examples.CleanText.With("UTF-8", "US-ASCII")));
        AuxCalDocument other = Examples.Parse(Examples.CleanText.With("<swath>", "<!-- \u03B1 --><swath>"));
        ascii.Calibration.CalibrationParamsList[0] = other.First();
        Assert.Equal(["invalid-value"], Assert.Throws<SaveRefusedException>(() => ascii.Bytes()).Findings.Rules());
    }

    [Fact]
    public void An_empty_file_gives_way_to_a_package_only_on_request()
    {
        string path = Folder.Write($"{A}.zip", "");
        Assert.Empty(Folder.ChangesBy(() => Assert.ThrowsAny<IOException>(() => Examples.Pack(Folder.Root, zip: true))));
        AuxCalPackage.Write(Edited(Clean), Examples.Identity, Folder.Root, new PackageOptions { Zip = true, Overwrite = true });
        AssertEdited(path);
    }

    // Every entry of such a tar still reads back, so only its length tells.
    [Fact]
    public void An_archive_that_loses_its_closing_block_replaces_nothing()
    {
        string path = Folder.Write($"{A}.tar", Archives.Tar(FilesOf(A)));
        AuxCalDocument document = Edited(path);
        bool isCut = false;
        Assert.Empty(Folder.ChangesBy(() => Assert.IsAssignableFrom<IOException>(SystemFault.While(CutOnce, () => document.Save(path)))));
        Assert.True(isCut);

        int CutOnce(string call)
        {
            if (call == "open" && !isCut && Array.Find(Folder.Entries(), HiddenNames.IsTemporary) is { } staged)
            {
                File.WriteAllBytes(Folder[staged], File.ReadAllBytes(Folder[staged])[..^512]);
                isCut = true;
            }

            return 0;
        }
    }
}
