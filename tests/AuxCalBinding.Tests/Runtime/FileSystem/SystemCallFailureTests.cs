using System.Text.RegularExpressions;
using AuxCalBinding.Runtime.FileSystem;
using static AuxCalBinding.Tests.Runtime.FileSystem.SystemCallFailure;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>
/// When a system call fails, a save either keeps the old data intact and reports the cause, or stores the new data intact.
/// </summary>
public sealed class SystemCallFailureTests : FileTestBase
{
    private const int StatCallsPerStep = 40;

    [TheoryWith(Needs.Linux)]
    [InlineData("a.xml", false)]
    [InlineData("a.xml", true)]
    [InlineData("p.SAFE", false)]
    [InlineData("p.SAFE", true)]
    [InlineData("a.zip", false)]
    [InlineData("a.zip", true)]
    [InlineData("a.tgz", false)]
    public void Failure_of_any_system_call_leaves_the_old_or_new_data_intact(string name, bool isMounted)
    {
        var random = new Random(1);
        int stride = TrialLength.IsFull ? 1 : 7;
        int step = 0;
        while (true)
        {
            var injected = new SystemCallFailure(step, choice: random.Next(1000), StatCallsPerStep)
            {
                IsPermanent = random.Next(3) == 0,
                UnsupportedCall = isMounted ? ("rename", Ebusy) : default,
            };
            SaveAndVerify(name, GetProductFiles(ProductA, ""), injected);
            if (injected.FailedCall is null)
            {
                break;
            }

            step += stride;
        }

        Assert.InRange(step, 20, 1000);
    }

    [FactWith(Needs.Linux | Needs.Shared)]
    [Trait("Category", "Slow")]
    public void Failed_system_call_leaves_every_published_product_intact_in_every_container()
    {
        var random = new Random(2);
        string[] products = Directory.GetFileSystemEntries(TestPaths.Real("cal"), "*.SAFE*");
        Assert.NotEmpty(products);
        foreach (string product in products.Order(StringComparer.Ordinal))
        {
            var published = Directory.Exists(product) ? Archives.FilesOf(product) : Archives.Unpack("", File.ReadAllBytes(product));
            (string Name, byte[] Bytes)[] files = [.. published.Select(file => (file.Name.Split(".SAFE/")[1], file.Bytes))];
            foreach (string name in (string[])["a.xml", "p.SAFE", "a.zip", "a.tgz"])
            {
                bool wasAnyErrorInjected = false;
                for (int round = 0; round < 8; round++)
                {
                    var injected = new SystemCallFailure(step: random.Next(90), choice: random.Next(1000), StatCallsPerStep);
                    SaveAndVerify(name, files, injected);
                    wasAnyErrorInjected |= injected.FailedCall is not null;
                }

                Assert.True(wasAnyErrorInjected);
            }
        }
    }

    [TheoryWith(Needs.Linux)]
    [InlineData("fsync", Einval)]
    [InlineData("fsync", Enotsup)]
    [InlineData("link", Eio)]
    [InlineData("link", Eperm)]
    [InlineData("flock", Enolck)]
    [InlineData("flock", Enosys)]
    [InlineData("fchmod", Eperm)]
    [InlineData("rename", Ebusy)]
    [InlineData("statx", Eperm)]
    [InlineData("listxattr", Enotsup)]
    [InlineData("removexattr", Eperm)]
    public void Save_succeeds_on_a_file_system_that_does_not_support_a_call(string unsupportedCall, int error)
    {
        foreach (string name in (string[])["a.xml", "p.SAFE", "a.zip", "a.tgz"])
        {
            string path = WriteProductAs(Folder, name, GetProductFiles(ProductA, ""));
            FileStatus before = ResolvedPath.Resolve(path).Status;
            Assert.Null(Intercept(call => call == unsupportedCall ? error : 0, () => LoadAndEdit(path).Save(path)));
            AssertEdited(path);
            Assert.Equal(before.Mode, ResolvedPath.Resolve(path).Status.Mode);
        }

        Assert.DoesNotContain(Folder.Snapshot().Keys, IsHidden);
    }

    [FactWith(Needs.Linux)]
    public void Statx_and_fstatat_report_the_same_status()
    {
        string path = Folder.Write("a.xml", "four");
        FileStatus byStatx = ResolvedPath.Resolve(path).Status;
        FileStatus byFstatat = null;
        Assert.Null(Intercept(call => call == "statx" ? Enosys : 0, () => byFstatat = ResolvedPath.Resolve(path).Status));
        Assert.Equal((FileKind.File, 4L, 1u, true), (byStatx.Kind, byStatx.Length, byStatx.LinkCount, byStatx.HasFileId));
        Assert.Equal(byStatx, byFstatat);
    }

    [FactWith(Needs.Linux)]
    public void File_whose_owner_is_unknown_is_overwritten_in_place()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        ulong fileId = ResolvedPath.Resolve(path).Status.FileId;
        Assert.Null(Intercept(call => call is "statx" or "stat" ? Enosys : 0, () => LoadAndEdit(path).Save(path)));
        AssertEdited(path);
        Assert.Equal(fileId, ResolvedPath.Resolve(path).Status.FileId);
    }

    [FactWith(Needs.Linux)]
    public void Data_is_synced_and_closed_before_its_rename_and_the_folder_after_it()
    {
        AuxCalDocument document = LoadAndEdit(WriteProduct(ProductA));
        Assert.Equal("fsync close fsync close rename fsync rename fsync", RecordCalls(() => document.Save(Folder[ProductA])));

        // Packing syncs the new output folder, the four files, their three folders, and finally the renamed product folder.
        Assert.Equal(
            $"fsync {string.Concat(Enumerable.Repeat("fsync close ", 4))}fsync fsync fsync rename fsync",
            RecordCalls(() => Examples.Pack(Folder["out"]))
        );

        static string RecordCalls(Action action)
        {
            List<string> calls = [];
            Assert.Null(
                Intercept(
                    call =>
                    {
                        calls.Add(call);
                        return 0;
                    },
                    action
                )
            );
            return string.Join(' ', calls.Where(call => call is "fsync" or "close" or "rename"));
        }
    }

    [TheoryWith(Needs.Strace)]
    [InlineData(1)]
    [InlineData(2)]
    [Trait("Category", "Slow")]
    public void Real_fsync_failure_of_the_file_or_its_folder_changes_nothing(int failingCall)
    {
        Folder.Write("a.xml", Examples.CleanText);
        string script =
            $"strace -f -o /dev/null -e trace=fsync -e inject=fsync:error=ENOSPC:when={failingCall} "
            + $"dotnet \"$0\" set a.xml {NoiseEdit} -o a.xml";
        Assert.Empty(Folder.ChangesBy(() => Assert.Contains("Cannot write 'a.xml': No space left", RunShell(script).Exits(2).Error)));
    }

    [Fact]
    public void Silently_truncated_temporary_file_does_not_replace_the_target()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        AuxCalDocument document = LoadAndEdit(path);
        Assert.Empty(Folder.ChangesBy(() => Assert.Contains("read back", Intercept(TruncateOnOpen, () => document.Save(path)).Message)));

        int TruncateOnOpen(string call)
        {
            foreach (
                string staged in call == "open" ? Folder.Entries().Where(HiddenFileNames.IsTemporary).Select(name => Folder[name]) : []
            )
            {
                File.WriteAllBytes(staged, File.ReadAllBytes(staged)[..100]);
            }

            return 0;
        }
    }

    [Fact]
    public void Read_error_is_not_reported_as_a_damaged_archive()
    {
        string zip = Folder.Write($"{ProductA}.zip", Archives.Zip([.. GetProductFiles(ProductA), ("notes.txt", [7])]));
        AuxCalDocument document = LoadAndEdit(CleanXmlPath);
        bool wasErrorInjected = true;
        int stride = TrialLength.IsFull ? 1 : 41;
        for (int step = 0; wasErrorInjected; step += stride)
        {
            int reads = 0;
            Exception failure = Intercept(
                call => call == "read" && reads++ == step ? Eio : 0,
                () => AuxCalPackage.Write(document, Examples.Identity, Folder.Root, new PackageOptions { Zip = true, Overwrite = true })
            );
            wasErrorInjected = reads > step;
            bool isReportedAsIoError = failure is IOException && !failure.Message.Contains("damaged", StringComparison.Ordinal);
            Assert.True(wasErrorInjected ? isReportedAsIoError : failure is null, $"{step}: {failure}");
            Assert.Contains(Archives.Unpack("", File.ReadAllBytes(zip)), file => file.Name == "/notes.txt");
        }
    }

    [FactWith(Needs.Linux)]
    public void Catalogue_scan_reports_a_failed_system_call_instead_of_missing_a_product()
    {
        Folder.Write("store/download", Archives.Zip(GetProductFiles(ProductA)));
        WriteProduct(ProductB, "store/deep/b/");
        for (int step = 0; ; step++)
        {
            var injected = new SystemCallFailure(step, choice: 1, statCallsPerStep: 1);
            AuxCalCatalogue found = null;
            Exception failure = injected.Run(() => found = AuxCalCatalogue.Scan(Folder["store"]));
            Assert.True(failure is IOException || found.Entries.Count == 2 || found.Skipped.Count > 0, injected.ToString());
            if (injected.FailedCall is null)
            {
                break;
            }
        }
    }

    internal static bool IsHidden(string name) => Path.GetFileName(name).StartsWith('.');

    /// <summary>Writes a product as an XML file, a zip, a TGZ or a folder, according to the name, and returns its path.</summary>
    private static string WriteProductAs(TempFolder folder, string name, (string Name, byte[] Bytes)[] files)
    {
        (string Name, byte[] Bytes)[] filesOnDisk = name switch
        {
            "a.xml" => [(name, files.Single(file => file.Name.StartsWith("data/", StringComparison.Ordinal)).Bytes)],
            "a.zip" => [(name, Archives.Zip(files))],
            "a.tgz" => [(name, Archives.Tgz(files))],
            _ => Array.ConvertAll(files, file => ($"{name}/{file.Name}", file.Bytes)),
        };
        Array.ForEach(filesOnDisk, file => folder.Write(file.Name, file.Bytes));
        return folder[name];
    }

    /// <summary>Edits a product while a system call fails, and asserts that either the old or the new data is intact.</summary>
    private static void SaveAndVerify(string name, (string Name, byte[] Bytes)[] files, SystemCallFailure injected)
    {
        using var folder = new TempFolder();
        string path = WriteProductAs(folder, name, files);
        SortedDictionary<string, string> before = folder.Snapshot();
        string[] findings = AuxCalDocument.Load(path).Findings.Rules();
        Exception failure = injected.Run(() => LoadAndEdit(path).Save(path));
        string context = $"{name}: {injected}: {failure}";
        SortedDictionary<string, string> after = folder.Snapshot();
        if (failure is null)
        {
            Assert.False(injected.MustFailTheWrite, context);
            var saved = AuxCalDocument.Load(path);
            Assert.Equal(0.123, saved.FirstRecord().NoiseCalibrationFactor);
            Assert.Equal(findings, saved.Findings.Rules());
        }
        else
        {
            Assert.True(injected.FailedCall is not null && failure is IOException or UnauthorizedAccessException, context);

            // If the rollback fails too, the message says where the old content is, and that copy is compared instead.
            Match[] backups = injected.IsPermanent ? Regex.Matches(failure.Message, "old content of '(.*?)' is in '(.*?)'").ToArray() : [];
            foreach (Match backup in backups)
            {
                string target = Path.GetRelativePath(folder.Root, backup.Groups[1].Value);
                after[target] = TempFolder.Digest(File.ReadAllBytes(backup.Groups[2].Value));
            }

            Assert.True(before.SequenceEqual(after.Where(entry => !IsHidden(entry.Key))), context);
        }

        Assert.True(injected.MayLeaveHiddenFiles || !after.Keys.Any(IsHidden), context);
    }
}
