using AuxCalBinding.Packaging.Storage.Zip;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>What we cannot recognise or name is neither replaced nor passed over.</summary>
public sealed class UnknownContentTests : FileTests
{
    private const string Latin1 = "$'donn\\xe9es'";

    [Theory]
    [InlineData("a.zip", "anything", false)]
    [InlineData("a.tgz", "<html>", false)]
    [InlineData("a.tar", "\0\0\0\0", false)]
    [InlineData("a.zip", "#!/bin/sh\n", true)]
    [InlineData("setup.exe", "MZ", true)]
    [InlineData("a.xml", "<a/>", true)]
    [InlineData("first", "PK\a\b", false)]
    [InlineData("a.z02", "middle", false)]
    [InlineData("a.7z.002", "middle", false)]
    public void Nothing_replaces_what_may_be_an_archive(string name, string start, bool hasDirectory)
    {
        string path = Folder.Write(name, [.. Encoding.ASCII.GetBytes(start), .. hasDirectory ? Archives.Zip([("thesis", [1])]) : []]);
        AuxCalDocument document = Edited(Unpack(A));
        Action[] writes =
        [
            () => document.Save(path),
            () => AuxCalJson.Save(document, path),
            () => AuxCalCsv.Save(document, path),
            () => BoundDocument<AuxiliaryCalibration>.Load(Clean).Save(path),
        ];
        Assert.Empty(Folder.ChangesBy(() => Assert.All(writes, write => Assert.Throws<IOException>(write))));
    }

    [Fact]
    public void XML_in_place_of_JSON_and_the_reverse_give_a_warning()
    {
        (string json, string xml) = (Folder["cal.json"], Folder.Write("cal.xml", Examples.CleanText));
        var strict = new SaveOptions { Strict = true };
        AuxCalJson.Save(Examples.Clean(), json, strict);
        AuxCalDocument document = AuxCalJson.Load(json);
        AuxCalJson.Save(document, json, strict);
        Action[] writes = [() => document.Save(json, strict), () => AuxCalJson.Save(Examples.Clean(), xml, strict)];
        Assert.Empty(
            Folder.ChangesBy(() =>
                Assert.All(writes, write => Assert.Equal(["format-changed"], Assert.Throws<SaveRefusedException>(write).Findings.Rules()))
            )
        );

        List<Finding> warnings = [];
        document.Save(json, new SaveOptions { OnWarning = warnings.Add });
        Assert.Equal(["format-changed"], warnings.Rules());
    }

    [Fact]
    public void An_empty_SAFE_folder_takes_a_package()
    {
        Directory.CreateDirectory(Folder["empty.SAFE"]);
        Directory.CreateDirectory(Folder[$"out/{A}"]);
        Edited(Unpack(A)).Save(Folder["empty.SAFE"]);
        AssertEdited(Folder["empty.SAFE"]);
        AssertEdited(AuxCalPackage.Write(Edited(Clean), Examples.Identity, Folder["out"], new PackageOptions { Overwrite = true }));
    }

    [TheoryWith(Needs.Unix)]
    [InlineData($"mv {A}/{Data} blob; ln -s ../../blob {A}/{Data}", $"{A}/{Data}")]
    [InlineData($"mv {A}/data store; ln -s ../store {A}/data", $"{A}/{Data}")]
    [InlineData($"mv {A}/{Data} blob; ln -s ../../blob {A}/{Data}; ln -s {A}/{Data} current.xml", "current.xml")]
    public void A_data_file_that_is_a_link_leaves_no_stale_manifest(string script, string path)
    {
        Unpack(A);
        Shell(script).Exits(0);
        Assert.Contains("is a link", Refusal(2, "set", Folder[path], Edit, "-o", Folder[path]));
    }

    // .NET cannot remove such a folder either, so the script does.
    [TheoryWith(Needs.Linux)]
    [InlineData("cd $d; auxcal pack \"$OLDPWD/a.zip\" -o out")]
    [InlineData("auxcal pack a.zip -o $d/out")]
    [InlineData("auxcal pack a.zip -o new/$d")]
    [InlineData("auxcal pack a.zip -o link/out")]
    [InlineData("mkdir $'donn\\xef\\xbf\\xbdes'; auxcal convert a.zip $d/a.xml")]
    [InlineData("auxcal check .")]
    [InlineData("auxcal select . --mission S1A --time 2021-01-01")]
    public void A_name_that_is_not_UTF8_is_reported_and_leads_nowhere_else(string script)
    {
        Folder.Write("a.zip", Archives.Zip(FilesOf(A)));
        Outcome outcome = Shell($"d={Latin1}; mkdir $d; ln -s $d link; trap 'rm link; rmdir donn*' EXIT; ({script}) 2>&1 || true");
        Assert.Contains("is not UTF-8", outcome.Exits(0).Output);
        Assert.Equal(["a.zip"], Folder.Entries());
    }

    [FactWith(Needs.Linux)]
    public void A_stray_file_whose_name_is_not_UTF8_is_passed_over_and_a_true_replacement_character_is_a_name()
    {
        Folder.Write("a\uFFFD/a.zip", Archives.Zip(FilesOf(A)));
        Shell($"trap 'rm donn*' EXIT; touch {Latin1}.txt; auxcal check .").Exits(0);
        SetInPlace("a\uFFFD/a.zip").Exits(0);
    }

    [Fact]
    public void Names_in_a_code_page_stay_apart()
    {
        byte[] zip = Archives.Zip([.. FilesOf(A, "QQQ/"), .. FilesOf(B, "WWW/")], System.IO.Compression.CompressionLevel.NoCompression);
        string path = Folder.Write(
            "a.zip",
            Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(zip).Replace("QQQ/", "¬ ©/").Replace("WWW/", "¤ ª/"))
        );
        CheckReport[] reports = [.. AuxCalChecker.CheckAll([Folder.Root])];
        Assert.Equal([true, true], reports.Select(report => report.IsCompliant));
        Edited(reports[0].Path).Save(reports[0].Path);
        AssertEdited(reports[0].Path);
        Assert.Contains("¤ ª/", Encoding.Latin1.GetString(File.ReadAllBytes(path)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(600)]
    public void A_gzip_of_several_parts_may_be_padded_but_not_cut(int padding)
    {
        byte[] gzip = [.. Archives.Tar(FilesOf(A)).Chunk(9000).SelectMany(Archives.Gzip)];
        Assert.Empty(AuxCalChecker.Check(new MemoryStream([.. gzip, .. new byte[padding]])));
        Assert.Equal(["damaged-archive"], AuxCalChecker.Check(new MemoryStream([.. gzip[..^8], .. new byte[padding]])).Rules());
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(-8, true)]
    [InlineData(9, false)]
    [InlineData(-8, false)]
    public void An_edited_entry_is_newer_but_not_dated_ahead_in_any_zone(int zone, bool hasExactTime)
    {
        var now = new DateTime(2025, 6, 1, 12, 0, 0, DateTimeKind.Utc);
        DateTime written = now.AddMinutes(-1);
        ZipRecord record = ZipRecord.Named("a") with
        {
            DosTime = ZipTimes.ToDos(written.AddHours(zone)),
            Extras = ZipTimes.Renew([], hasExactTime ? written : null),
        };
        (DateTime plain, DateTime? exact) = ZipTimes.After(record, now);
        Assert.InRange(exact ?? plain.AddHours(-zone), written.AddSeconds(2), now);
        Assert.InRange(plain.AddHours(-zone), written.AddSeconds(2), now);
    }
}
