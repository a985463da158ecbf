using AuxCalBinding.Packaging.Storage.Zip;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>Unusual archives, formats, links and file names are neither overwritten nor skipped without a report.</summary>
public sealed class UnusualFileTests : FileTestBase
{
    private const string NonUtf8Name = "$'donn\\xe9es'";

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
    public void File_that_may_be_an_archive_is_never_overwritten(string name, string start, bool endsWithZip)
    {
        string path = Folder.Write(name, [.. Encoding.ASCII.GetBytes(start), .. endsWithZip ? Archives.Zip([("thesis", [1])]) : []]);
        AuxCalDocument document = LoadAndEdit(WriteProduct(ProductA));
        Action[] writes =
        [
            () => document.Save(path),
            () => AuxCalJson.Save(document, path),
            () => AuxCalCsv.Save(document, path),
            () => BoundDocument<AuxiliaryCalibration>.Load(CleanXmlPath).Save(path),
        ];
        Assert.Empty(Folder.ChangesBy(() => Assert.All(writes, write => Assert.Throws<IOException>(write))));
    }

    [Fact]
    public void Replacing_JSON_with_XML_or_XML_with_JSON_gives_a_warning()
    {
        string json = Folder["cal.json"];
        string xml = Folder.Write("cal.xml", Examples.CleanText);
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
    public void Save_to_an_empty_SAFE_folder_writes_a_package_into_it()
    {
        Directory.CreateDirectory(Folder["empty.SAFE"]);
        Directory.CreateDirectory(Folder[$"out/{ProductA}"]);
        LoadAndEdit(WriteProduct(ProductA)).Save(Folder["empty.SAFE"]);
        AssertEdited(Folder["empty.SAFE"]);
        AssertEdited(
            AuxCalPackage.Write(LoadAndEdit(CleanXmlPath), Examples.Identity, Folder["out"], new PackageOptions { Overwrite = true })
        );
    }

    [TheoryWith(Needs.Unix)]
    [InlineData($"mv {ProductA}/{DataFile} blob; ln -s ../../blob {ProductA}/{DataFile}", $"{ProductA}/{DataFile}")]
    [InlineData($"mv {ProductA}/data store; ln -s ../store {ProductA}/data", $"{ProductA}/{DataFile}")]
    [InlineData(
        $"mv {ProductA}/{DataFile} blob; ln -s ../../blob {ProductA}/{DataFile}; ln -s {ProductA}/{DataFile} current.xml",
        "current.xml"
    )]
    public void Save_to_a_data_file_that_links_out_of_its_package_is_refused(string script, string path)
    {
        WriteProduct(ProductA);
        RunShell(script).Exits(0);
        Assert.Contains("is a link", RunRefused(2, "set", Folder[path], NoiseEdit, "-o", Folder[path]));
    }

    [TheoryWith(Needs.Linux)]
    [InlineData("auxcal pack a.zip -o $d/out")]
    [InlineData("auxcal check .")]
    public void Folder_name_that_is_not_UTF8_is_reported(string script) => AssertReportsNonUtf8Name(script);

    [TheoryWith(Needs.Linux)]
    [Trait("Category", "Slow")]
    [InlineData("cd $d; auxcal pack \"$OLDPWD/a.zip\" -o out")]
    [InlineData("auxcal pack a.zip -o new/$d")]
    [InlineData("auxcal pack a.zip -o link/out")]
    [InlineData("mkdir $'donn\\xef\\xbf\\xbdes'; auxcal convert a.zip $d/a.xml")]
    [InlineData("auxcal select . --mission S1A --time 2021-01-01")]
    public void Folder_name_that_is_not_UTF8_is_reported_however_it_is_reached(string script) => AssertReportsNonUtf8Name(script);

    [FactWith(Needs.Linux)]
    public void Search_skips_a_file_whose_name_is_not_UTF8_and_accepts_a_real_replacement_character()
    {
        Folder.Write("a\uFFFD/a.zip", Archives.Zip(GetProductFiles(ProductA)));
        RunShell($"trap 'rm donn*' EXIT; touch {NonUtf8Name}.txt; auxcal check .").Exits(0);
        SetInPlace("a\uFFFD/a.zip").Exits(0);
    }

    [Fact]
    public void Zip_entry_names_in_a_legacy_code_page_stay_distinct()
    {
        byte[] zip = Archives.Zip(
            [.. GetProductFiles(ProductA, "QQQ/"), .. GetProductFiles(ProductB, "WWW/")],
            System.IO.Compression.CompressionLevel.NoCompression
        );
        string path = Folder.Write(
            "a.zip",
            Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(zip).Replace("QQQ/", "¬ ©/").Replace("WWW/", "¤ ª/"))
        );
        CheckReport[] reports = [.. AuxCalChecker.CheckAll([Folder.Root])];
        Assert.Equal([true, true], reports.Select(report => report.IsCompliant));
        LoadAndEdit(reports[0].Path).Save(reports[0].Path);
        AssertEdited(reports[0].Path);
        Assert.Contains("¤ ª/", Encoding.Latin1.GetString(File.ReadAllBytes(path)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(600)]
    public void Gzip_with_several_members_may_be_padded_but_not_truncated(int padding)
    {
        byte[] gzip = [.. Archives.Tar(GetProductFiles(ProductA)).Chunk(9000).SelectMany(Archives.Gzip)];
        Assert.Empty(AuxCalChecker.Check(new MemoryStream([.. gzip, .. new byte[padding]])));
        Assert.Equal(["damaged-archive"], AuxCalChecker.Check(new MemoryStream([.. gzip[..^8], .. new byte[padding]])).Rules());
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(-8, true)]
    [InlineData(9, false)]
    [InlineData(-8, false)]
    public void Edited_zip_entry_gets_a_later_time_that_is_not_in_the_future_in_any_time_zone(int utcOffsetHours, bool hasExactTime)
    {
        var now = new DateTime(2025, 6, 1, 12, 0, 0, DateTimeKind.Utc);
        DateTime written = now.AddMinutes(-1);
        ZipEntryRecord record = ZipEntryRecord.Create("a") with
        {
            DosTime = ZipTimestamps.ToDos(written.AddHours(utcOffsetHours)),
            ExtraFields = ZipTimestamps.ReplaceTimeFields([], hasExactTime ? written : null),
        };
        (DateTime dosTime, DateTime? exactTime) = ZipTimestamps.GetTimesForReplacement(record, now);
        Assert.InRange(exactTime ?? dosTime.AddHours(-utcOffsetHours), written.AddSeconds(2), now);
        Assert.InRange(dosTime.AddHours(-utcOffsetHours), written.AddSeconds(2), now);
    }

    // The script finds the name in $d. The shell removes the folder afterwards, since .NET cannot.
    private void AssertReportsNonUtf8Name(string script)
    {
        Folder.Write("a.zip", Archives.Zip(GetProductFiles(ProductA)));
        string setup = $"d={NonUtf8Name}; mkdir $d; ln -s $d link; trap 'rm link; rmdir donn*' EXIT";
        ProcessResult outcome = RunShell($"{setup}; ({script}) 2>&1 || true");
        Assert.Contains("is not UTF-8", outcome.Exits(0).Output);
        Assert.Equal(["a.zip"], Folder.Entries());
    }
}
