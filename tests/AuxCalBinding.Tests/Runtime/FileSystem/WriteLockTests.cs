using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>
/// Write locks admit one writer at a time, and are taken over only when stale. On Windows, readers wait for a replacement.
/// </summary>
public sealed class WriteLockTests : FileTestBase
{
    [FactWith(Needs.Linux)]
    public void Lock_excludes_a_second_writer_when_either_writer_lacks_flock()
    {
        string path = Folder["a.xml"];
        (bool, bool)[] cases = [(false, false), (false, true), (true, false)];
        foreach ((bool holderHasFlock, bool otherHasFlock) in cases)
        {
            using (WriteLock holder = WriteLock.Create(path))
            {
                Assert.True(TryAcquire(holder, holderHasFlock));
                using WriteLock other = WriteLock.Create(path);
                Assert.False(TryAcquire(other, otherHasFlock));
            }

            Assert.Empty(Folder.Entries());
        }

        static bool TryAcquire(WriteLock writeLock, bool hasFlock)
        {
            bool isAcquired = false;
            int flockError = hasFlock ? 0 : SystemCallFailure.Enolck;
            Assert.Null(SystemCallFailure.Intercept(call => call == "flock" ? flockError : 0, () => isAcquired = writeLock.TryAcquire()));
            return isAcquired;
        }
    }

    [FactWith(Needs.Unix)]
    public void Stale_lock_is_taken_over_if_it_is_old_or_from_this_kernel()
    {
        using WriteLock writeLock = WriteLock.Create(Folder["a.xml"]);
        string path = Folder.Write(".a.xml.writing-lock", "another machine\n");
        Assert.False(writeLock.TryAcquire());
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(-1));
        Assert.True(writeLock.TryAcquire());

        using WriteLock next = WriteLock.Create(Folder["b.xml"]);
        Folder.Write(".b.xml.writing-lock", Platform.Current.KernelId + "\n");
        Assert.True(next.TryAcquire());
    }

    [FactWith(Needs.Unix)]
    public void Lock_with_a_live_holder_is_not_taken_over_however_old()
    {
        using WriteLock holder = WriteLock.Create(Folder["a.xml"]);
        using WriteLock other = WriteLock.Create(Folder["a.xml"]);
        Assert.True(holder.TryAcquire());
        RunShell("touch -t 200001010000 .a.xml.writing-lock").Exits(0);
        Assert.False(other.TryAcquire());
    }

    [FactWith(Needs.Unix)]
    public void Writer_that_has_lost_its_lock_commits_nothing()
    {
        string path = Folder.Write("a.xml", "old");
        using (var slow = new FileTransaction(CancellationToken.None))
        {
            slow.AcquireLock(ResolvedPath.Resolve(path).RealPath, path);
            slow.StageFile(ResolvedPath.Resolve(path), "new"u8.ToArray());
            File.Delete(Folder[".a.xml.writing-lock"]);
            Folder.Write(".a.xml.writing-lock", "another machine\n");
            Assert.Contains("taken over its lock", Assert.Throws<IOException>(slow.Commit).Message);
        }

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([".a.xml.writing-lock", "a.xml"], Folder.Entries());
    }

    [FactWith(Needs.Unix)]
    public void File_locked_by_another_program_can_be_read_but_not_replaced()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        using var held = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Assert.Contains("has locked it", Assert.Throws<IOException>(() => LoadAndEdit(path).Save(path)).Message);
    }

    [FactWith(Needs.Linux)]
    public void Save_in_a_folder_without_write_permission_names_the_folder()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        Exception failure = SystemCallFailure.Intercept(
            call => call == "create" ? SystemCallFailure.Eacces : 0,
            () => LoadAndEdit(path).Save(path)
        );
        Assert.Contains($"the folder '{Folder.Root}'", Assert.IsType<UnauthorizedAccessException>(failure).Message);
    }

    [FactWith(Needs.Windows)]
    public void Save_waits_for_a_virus_scanner_that_briefly_holds_the_file()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        Task scanner = null;
        Assert.Null(SystemCallFailure.Intercept(HoldAtRename, () => LoadAndEdit(path).Save(path)));
        Assert.NotNull(scanner);
        AssertEdited(path);

        int HoldAtRename(string call)
        {
            if (call == "rename")
            {
                var held = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read);
                scanner = Task.Factory.StartNew(
                    () =>
                    {
                        Thread.Sleep(100);
                        held.Dispose();
                    },
                    TaskCreationOptions.LongRunning
                );
            }

            return 0;
        }
    }

    // A lock file cannot be removed if it belongs to another user and is in a folder such as /tmp.
    [FactWith(Needs.Linux)]
    public void Stale_lock_that_cannot_be_removed_admits_exactly_one_writer()
    {
        string path = Folder["a.xml"];
        Assert.Null(
            SystemCallFailure.Intercept(
                call => call == "unlink" ? SystemCallFailure.Eperm : 0,
                () =>
                {
                    using (WriteLock dead = WriteLock.Create(path))
                    {
                        Assert.True(dead.TryAcquire());
                    }

                    Assert.Single(Folder.Entries());
                    using WriteLock next = WriteLock.Create(path);
                    using WriteLock third = WriteLock.Create(path);
                    Assert.True(next.TryAcquire());
                    Assert.False(third.TryAcquire());
                    Assert.True(next.IsStillHeld);
                }
            )
        );
    }

    [TheoryWith(Needs.Windows)]
    [InlineData("manifest.safe")]
    [InlineData(DataFile)]
    public async Task Reader_waits_for_a_file_that_Windows_is_replacing(string name)
    {
        string product = WriteProduct(ProductA);
        string path = Folder[$"{ProductA}/{name}"];
        Task<AuxCalDocument> load;
        Task<DiskStream> open;
        using (ReplacementMarker.TryCreate(path))
        {
            File.Move(path, Folder["aside"]);
            load = Task.Factory.StartNew(() => AuxCalDocument.Load(product), TaskCreationOptions.LongRunning);
            open = Task.Factory.StartNew(() => Platform.Current.OpenRead(path, path), TaskCreationOptions.LongRunning);
            Thread.Sleep(300);
            File.Move(Folder["aside"], path);
        }

        (await open).Dispose();
        Assert.Empty((await load).Findings);
    }

    [FactWith(Needs.Windows)]
    public void Replacement_marker_exists_only_during_the_rename()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        bool wasMarked = false;
        Assert.Null(SystemCallFailure.Intercept(CheckMarkerAtRename, () => LoadAndEdit(path).Save(path)));
        Assert.True(wasMarked);
        Assert.Equal(["a.xml"], Folder.Entries());

        int CheckMarkerAtRename(string call)
        {
            wasMarked |= call == "rename" && File.Exists(HiddenFileNames.GetReplacementMarkerPath(path));
            return 0;
        }
    }
}
