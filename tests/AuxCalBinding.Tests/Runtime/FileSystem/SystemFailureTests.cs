using System.Text.RegularExpressions;
using AuxCalBinding.Runtime.FileSystem;
using static AuxCalBinding.Tests.Runtime.FileSystem.SystemFault;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>While a system call fails, either the old data is whole and the call says why, or the new data is whole.</summary>
public sealed class SystemFailureTests : FileTests
{
    [TheoryWith(Needs.Linux)]
    [InlineData("a.xml", false)]
    [InlineData("a.xml", true)]
    [InlineData("p.SAFE", false)]
    [InlineData("p.SAFE", true)]
    [InlineData("a.zip", false)]
    [InlineData("a.zip", true)]
    [InlineData("a.tgz", false)]
    public void Each_call_of_an_edit_may_fail(string name, bool isMounted)
    {
        var random = new Random(1);
        int step = 0;
        while (
            Try(
                name,
                FilesOf(A, ""),
                new SystemFault(step, random.Next(1000), 40)
                {
                    Persists = random.Next(3) == 0,
                    Lack = isMounted ? ("rename", Ebusy) : default,
                }
            )
        )
        {
            step++;
        }

        Assert.InRange(step, 20, 1000);
    }

    [FactWith(Needs.Linux | Needs.Shared)]
    [Trait("Category", "Slow")]
    public void Each_published_product_survives_in_each_container()
    {
        var random = new Random(2);
        string[] products = Directory.GetFileSystemEntries(Places.Real("cal"), "*.SAFE*");
        Assert.NotEmpty(products);
        foreach (string product in products.Order(StringComparer.Ordinal))
        {
            (string Name, byte[] Bytes)[] files =
            [
                .. (Directory.Exists(product) ? Archives.FilesOf(product) : Archives.Unpack("", File.ReadAllBytes(product))).Select(file =>
                    (file.Name.Split(".SAFE/")[1], file.Bytes)
                ),
            ];
            foreach (string name in (string[])["a.xml", "p.SAFE", "a.zip", "a.tgz"])
            {
                Assert.Contains(
                    true,
                    Enumerable.Range(0, 8).Select(_ => Try(name, files, new SystemFault(random.Next(90), random.Next(1000), 40))).ToArray()
                );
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
    public void A_file_system_that_lacks_an_ability_is_usable(string lacking, int error)
    {
        foreach (string name in (string[])["a.xml", "p.SAFE", "a.zip", "a.tgz"])
        {
            string path = Make(Folder, name, FilesOf(A, ""));
            FileStatus before = Location.Look(path).Status;
            Assert.Null(While(call => call == lacking ? error : 0, () => Edited(path).Save(path)));
            AssertEdited(path);
            Assert.Equal(before.Mode, Location.Look(path).Status.Mode);
        }

        Assert.DoesNotContain(Folder.Snapshot().Keys, IsHidden);
    }

    [FactWith(Needs.Linux)]
    public void Both_ways_of_looking_at_a_file_agree()
    {
        string path = Folder.Write("a.xml", "four");
        FileStatus usual = Location.Look(path).Status;
        FileStatus older = null;
        Assert.Null(While(call => call == "statx" ? Enosys : 0, () => older = Location.Look(path).Status));
        Assert.Equal((FileKind.File, 4L, 1u, true), (usual.Kind, usual.Length, usual.Names, usual.IsKnown));
        Assert.Equal(usual, older);
    }

    [FactWith(Needs.Linux)]
    public void A_file_whose_owner_is_unknown_is_refilled()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        ulong number = Location.Look(path).Status.Number;
        Assert.Null(While(call => call is "statx" or "stat" ? Enosys : 0, () => Edited(path).Save(path)));
        AssertEdited(path);
        Assert.Equal(number, Location.Look(path).Status.Number);
    }

    [FactWith(Needs.Linux)]
    public void Data_is_synced_and_closed_before_its_rename_and_the_folder_after_it()
    {
        AuxCalDocument document = Edited(Unpack(A));
        Assert.Equal("fsync close fsync close rename fsync rename fsync", CallsOf(() => document.Save(Folder[A])));

        // The new folder around it, four files, their three folders, and the product's name.
        Assert.Equal(
            $"fsync {string.Concat(Enumerable.Repeat("fsync close ", 4))}fsync fsync fsync rename fsync",
            CallsOf(() => Examples.Pack(Folder["out"]))
        );

        static string CallsOf(Action action)
        {
            List<string> calls = [];
            Assert.Null(
                While(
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
    public void The_real_fsync_fails_for_the_file_and_for_its_folder(int when)
    {
        Folder.Write("a.xml", Examples.CleanText);
        string script =
            $"strace -f -o /dev/null -e trace=fsync -e inject=fsync:error=ENOSPC:when={when} dotnet \"$0\" set a.xml {Edit} -o a.xml";
        Assert.Empty(Folder.ChangesBy(() => Assert.Contains("Cannot write 'a.xml': No space left", Shell(script).Exits(2).Error)));
    }

    [Fact]
    public void A_file_that_loses_its_end_without_an_error_replaces_nothing()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        AuxCalDocument document = Edited(path);
        Assert.Empty(Folder.ChangesBy(() => Assert.Contains("read back", While(CutWhenReopened, () => document.Save(path)).Message)));

        int CutWhenReopened(string call)
        {
            foreach (string staged in call == "open" ? Folder.Entries().Where(HiddenNames.IsTemporary).Select(name => Folder[name]) : [])
            {
                File.WriteAllBytes(staged, File.ReadAllBytes(staged)[..100]);
            }

            return 0;
        }
    }

    [Fact]
    public void A_failed_read_is_not_taken_for_a_damaged_archive()
    {
        string zip = Folder.Write($"{A}.zip", Archives.Zip([.. FilesOf(A), ("notes.txt", [7])]));
        AuxCalDocument document = Edited(Clean);
        for (int step = 0, reads = 1; reads > step; step++)
        {
            reads = 0;
            Exception failure = While(
                call => call == "read" && reads++ == step ? Eio : 0,
                () => AuxCalPackage.Write(document, Examples.Identity, Folder.Root, new PackageOptions { Zip = true, Overwrite = true })
            );
            Assert.True(
                reads > step ? failure is IOException && !failure.Message.Contains("damaged", StringComparison.Ordinal) : failure is null,
                $"{step}: {failure}"
            );
            Assert.Contains(Archives.Unpack("", File.ReadAllBytes(zip)), file => file.Name == "/notes.txt");
        }
    }

    [FactWith(Needs.Linux)]
    public void A_search_never_misses_a_product_silently()
    {
        Folder.Write("store/download", Archives.Zip(FilesOf(A)));
        Unpack(B, "store/deep/b/");
        for (int step = 0; ; step++)
        {
            var fault = new SystemFault(step, choice: 1, looksPerStep: 1);
            AuxCalCatalogue found = null;
            Exception failure = fault.During(() => found = AuxCalCatalogue.Scan(Folder["store"]));
            Assert.True(failure is IOException || found.Entries.Count == 2 || found.Skipped.Count > 0, fault.ToString());
            if (fault.Call is null)
            {
                break;
            }
        }
    }

    internal static bool IsHidden(string name) => Path.GetFileName(name).StartsWith('.');

    private static string Make(TempFolder folder, string name, (string Name, byte[] Bytes)[] files)
    {
        Array.ForEach(
            name switch
            {
                "a.xml" => [(name, files.Single(file => file.Name.StartsWith("data/", StringComparison.Ordinal)).Bytes)],
                "a.zip" => [(name, Archives.Zip(files))],
                "a.tgz" => [(name, Archives.Tgz(files))],
                _ => Array.ConvertAll(files, file => ($"{name}/{file.Name}", file.Bytes)),
            },
            file => folder.Write(file.Item1, file.Item2)
        );
        return folder[name];
    }

    // Says whether the fault struck.
    private static bool Try(string name, (string Name, byte[] Bytes)[] files, SystemFault fault)
    {
        using var folder = new TempFolder();
        string path = Make(folder, name, files);
        SortedDictionary<string, string> before = folder.Snapshot();
        string[] findings = AuxCalDocument.Load(path).Findings.Rules();
        Exception failure = fault.During(() => Edited(path).Save(path));
        string story = $"{name}: {fault}: {failure}";
        SortedDictionary<string, string> after = folder.Snapshot();
        if (failure is null)
        {
            Assert.False(fault.MustFail, story);
            var saved = AuxCalDocument.Load(path);
            Assert.Equal(0.123, saved.First().NoiseCalibrationFactor);
            Assert.Equal(findings, saved.Findings.Rules());
        }
        else
        {
            Assert.True(fault.Call is not null && failure is IOException or UnauthorizedAccessException, story);

            // If the way back fails as well, the message says where the old content is.
            foreach (Match kept in fault.Persists ? Regex.Matches(failure.Message, "old content of '(.*?)' is in '(.*?)'").ToArray() : [])
            {
                after[Path.GetRelativePath(folder.Root, kept.Groups[1].Value)] = TempFolder.Digest(File.ReadAllBytes(kept.Groups[2].Value));
            }

            Assert.True(before.SequenceEqual(after.Where(entry => !IsHidden(entry.Key))), story);
        }

        Assert.True(fault.MayLeaveHiddenFiles || !after.Keys.Any(IsHidden), story);
        return fault.Call is not null;
    }
}
