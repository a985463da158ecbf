using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Packaging;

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

    [Fact]
    public void A_package_does_not_take_the_place_of_a_folder_with_an_archives_name()
    {
        Folder.Write("copy.zip/notes.txt", "mine");
        AuxCalDocument document = Edited(Unpack(A));
        Assert.Empty(Folder.ChangesBy(() => Assert.ThrowsAny<IOException>(() => document.Save(Folder["copy.zip"]))));
    }

    [FactWith(Needs.Unix)]
    public void Packing_follows_no_link_out_of_the_package()
    {
        string support = Directory.GetFiles(Path.Join(Unpack(A), "support"))[0];
        File.Delete(support);
        File.CreateSymbolicLink(support, Folder.Write("mine.xsd", "<mine/>"));
        Assert.Empty(
            Folder.ChangesBy(() =>
                Assert.ThrowsAny<IOException>(() =>
                    AuxCalPackage.Write(Edited(Clean), Examples.Identity, Folder.Root, new PackageOptions { Overwrite = true })
                )
            )
        );
    }

    [Fact]
    public void Damaged_data_gets_no_true_checksum_in_silence_from_a_sound_copy()
    {
        string sound = Unpack(A);
        Unpack(A, "damaged/");
        File.AppendAllText(Folder[$"damaged/{Data}"], "\n");
        List<Finding> warnings = [];
        AuxCalDocument.Load(Folder["damaged"]).Save(sound, new SaveOptions { OnWarning = warnings.Add });
        Assert.Contains("checksum-renewed", warnings.Rules());
    }

    [FactWith(Needs.Linux)]
    public async Task A_package_goes_whole_into_a_pipe_with_an_archives_name()
    {
        Shell("mkfifo pipe.zip").Exits(0);
        Task<Outcome> reader = Task.Run(() => Shell("cat pipe.zip > copy.zip"));
        Edited(Unpack(A)).Save(Folder["pipe.zip"]);
        (await reader).Exits(0);
        AssertEdited(Folder["copy.zip"]);
    }

    [Fact]
    public void A_new_error_is_seen_behind_more_old_ones_than_are_listed()
    {
        AuxCalDocument faulty = Examples.Clean();
        faulty.Calibration.CalibrationParamsList.AddRange(
            Enumerable.Range(0, 2 * FaultLog.MostPerRule).Select(_ => faulty.First().DeepCopy())
        );
        var document = AuxCalDocument.Parse(faulty.Bytes(Examples.Anyway));
        document.First().NoiseCalibrationFactor = 0.123;
        Assert.Contains("0.123", document.Text());
        document.Calibration.CalibrationParamsList.Add(document.First().DeepCopy());
        Assert.Contains("duplicate-record", Assert.Throws<SaveRefusedException>(() => document.Bytes()).Findings.Rules());
    }
}
