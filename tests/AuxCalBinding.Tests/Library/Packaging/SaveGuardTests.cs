using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>Saves in unusual situations that could otherwise lose data or hide an error.</summary>
public sealed class SaveGuardTests : FileTestBase
{
    [Fact]
    public void Save_to_another_file_of_the_same_zip_leaves_the_loaded_file_unchanged()
    {
        byte[] other = Encoding.UTF8.GetBytes(Examples.CleanText.ReplaceFirst("-21.500", "-21.501"));
        string zip = Folder.Write("both.zip", Archives.Zip([("a.xml", File.ReadAllBytes(CleanXmlPath)), ("b.xml", other)]));
        AuxCalDocument document = LoadAndEdit(Path.Join(zip, "a.xml"));
        document.Save(Path.Join(zip, "b.xml"), new SaveOptions { Strict = true });
        AssertEdited(Path.Join(zip, "b.xml"));
        Assert.Equal(Examples.CleanText, AuxCalDocument.Load(Path.Join(zip, "a.xml")).Text());
    }

    [Fact]
    public void Save_to_a_file_that_a_manifest_names_with_percent_escapes_warns_of_a_stale_manifest()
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
        var ascii = AuxCalDocument.Parse(Encoding.ASCII.GetBytes(Examples.CleanText.ReplaceFirst("UTF-8", "US-ASCII")));
        AuxCalDocument other = Examples.Parse(Examples.CleanText.ReplaceFirst("<swath>", "<!-- \u03B1 --><swath>"));
        ascii.Calibration.CalibrationParamsList[0] = other.FirstRecord();
        Assert.Equal(["invalid-value"], Assert.Throws<SaveRefusedException>(() => ascii.Bytes()).Findings.Rules());
    }

    [Fact]
    public void Empty_file_is_replaced_by_a_package_only_with_overwrite()
    {
        string path = Folder.Write($"{ProductA}.zip", "");
        Assert.Empty(Folder.ChangesBy(() => Assert.ThrowsAny<IOException>(() => Examples.Pack(Folder.Root, zip: true))));
        AuxCalPackage.Write(LoadAndEdit(CleanXmlPath), Examples.Identity, Folder.Root, new PackageOptions { Zip = true, Overwrite = true });
        AssertEdited(path);
    }

    // Every entry of such a tar still reads back, so only its length shows the damage.
    [Fact]
    public void New_tar_that_loses_its_last_block_does_not_replace_the_original()
    {
        string path = Folder.Write($"{ProductA}.tar", Archives.Tar(GetProductFiles(ProductA)));
        AuxCalDocument document = LoadAndEdit(path);
        bool isTruncated = false;
        Assert.Empty(
            Folder.ChangesBy(() => Assert.IsAssignableFrom<IOException>(SystemCallFailure.Intercept(Truncate, () => document.Save(path))))
        );
        Assert.True(isTruncated);

        int Truncate(string call)
        {
            if (call == "open" && !isTruncated && Array.Find(Folder.Entries(), HiddenFileNames.IsTemporary) is { } staged)
            {
                File.WriteAllBytes(Folder[staged], File.ReadAllBytes(Folder[staged])[..^512]);
                isTruncated = true;
            }

            return 0;
        }
    }

    [Fact]
    public void Package_does_not_replace_a_folder_that_is_named_like_an_archive()
    {
        Folder.Write("copy.zip/notes.txt", "mine");
        AuxCalDocument document = LoadAndEdit(WriteProduct(ProductA));
        Assert.Empty(Folder.ChangesBy(() => Assert.ThrowsAny<IOException>(() => document.Save(Folder["copy.zip"]))));
    }

    [FactWith(Needs.Unix)]
    public void Packing_follows_no_link_out_of_the_package()
    {
        string support = Directory.GetFiles(Path.Join(WriteProduct(ProductA), "support"))[0];
        File.Delete(support);
        File.CreateSymbolicLink(support, Folder.Write("mine.xsd", "<mine/>"));
        Assert.Empty(
            Folder.ChangesBy(() =>
                Assert.ThrowsAny<IOException>(() =>
                    AuxCalPackage.Write(LoadAndEdit(CleanXmlPath), Examples.Identity, Folder.Root, new PackageOptions { Overwrite = true })
                )
            )
        );
    }

    [Fact]
    public void Saving_damaged_data_onto_a_valid_copy_warns_of_the_renewed_checksum()
    {
        string validCopy = WriteProduct(ProductA);
        WriteProduct(ProductA, "damaged/");
        File.AppendAllText(Folder[$"damaged/{DataFile}"], "\n");
        List<Finding> warnings = [];
        AuxCalDocument.Load(Folder["damaged"]).Save(validCopy, new SaveOptions { OnWarning = warnings.Add });
        Assert.Contains("checksum-renewed", warnings.Rules());
    }

    [FactWith(Needs.Linux)]
    public async Task Save_to_a_pipe_named_like_an_archive_writes_the_whole_package()
    {
        RunShell("mkfifo pipe.zip").Exits(0);
        Task<ProcessResult> reader = Task.Run(() => RunShell("cat pipe.zip > copy.zip"));
        LoadAndEdit(WriteProduct(ProductA)).Save(Folder["pipe.zip"]);
        (await reader).Exits(0);
        AssertEdited(Folder["copy.zip"]);
    }

    [Fact]
    public void New_error_is_refused_even_if_pre_existing_errors_exceed_the_listing_limit()
    {
        AuxCalDocument faulty = Examples.Clean();
        faulty.Calibration.CalibrationParamsList.AddRange(
            Enumerable.Range(0, 2 * DiagnosticLog.MaxListedPerRule).Select(_ => faulty.FirstRecord().DeepCopy())
        );
        var document = AuxCalDocument.Parse(faulty.Bytes(Examples.AllowingErrors));
        document.FirstRecord().NoiseCalibrationFactor = 0.123;
        Assert.Contains("0.123", document.Text());
        document.Calibration.CalibrationParamsList.Add(document.FirstRecord().DeepCopy());
        Assert.Contains("duplicate-record", Assert.Throws<SaveRefusedException>(() => document.Bytes()).Findings.Rules());
    }
}
