using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

public sealed class LockTests : FileTests
{
    [FactWith(Needs.Linux)]
    public void A_lock_holds_without_flock_and_between_writers_with_and_without_it()
    {
        string path = Folder["a.xml"];
        foreach ((bool first, bool second) in ((bool, bool)[])[(false, false), (false, true), (true, false)])
        {
            using (WriteLock holder = WriteLock.For(path))
            {
                Assert.True(Takes(holder, first));
                using WriteLock other = WriteLock.For(path);
                Assert.False(Takes(other, second));
            }

            Assert.Empty(Folder.Entries());
        }

        static bool Takes(WriteLock wanted, bool hasFlock)
        {
            bool isTaken = false;
            Assert.Null(SystemFault.While(call => call == "flock" && !hasFlock ? SystemFault.Enolck : 0, () => isTaken = wanted.TryTake()));
            return isTaken;
        }
    }

    [FactWith(Needs.Unix)]
    public void A_lock_that_is_left_behind_is_taken_over_once_that_is_sure()
    {
        using WriteLock wanted = WriteLock.For(Folder["a.xml"]);
        string path = Folder.Write(".a.xml.writing-lock", "another machine\n");
        Assert.False(wanted.TryTake());
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(-1));
        Assert.True(wanted.TryTake());

        using WriteLock next = WriteLock.For(Folder["b.xml"]);
        Folder.Write(".b.xml.writing-lock", Platform.Current.KernelName + "\n");
        Assert.True(next.TryTake());
    }

    [FactWith(Needs.Unix)]
    public void A_living_holder_keeps_its_lock_however_old()
    {
        using WriteLock holder = WriteLock.For(Folder["a.xml"]);
        using WriteLock other = WriteLock.For(Folder["a.xml"]);
        Assert.True(holder.TryTake());
        Shell("touch -t 200001010000 .a.xml.writing-lock").Exits(0);
        Assert.False(other.TryTake());
    }

    [FactWith(Needs.Unix)]
    public void A_writer_that_has_lost_its_lock_commits_nothing()
    {
        string path = Folder.Write("a.xml", "old");
        using (var slow = new Transaction(CancellationToken.None))
        {
            slow.Guard(Location.Look(path).RealPath, path);
            slow.Put(Location.Look(path), "new"u8.ToArray());
            File.Delete(Folder[".a.xml.writing-lock"]);
            Folder.Write(".a.xml.writing-lock", "another machine\n");
            Assert.Contains("gone ahead", Assert.Throws<IOException>(slow.Commit).Message);
        }

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([".a.xml.writing-lock", "a.xml"], Folder.Entries());
    }

    [FactWith(Needs.Unix)]
    public void A_file_that_another_program_has_locked_is_read_but_not_replaced()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        using var held = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Assert.Contains("has locked it", Assert.Throws<IOException>(() => Edited(path).Save(path)).Message);
    }

    [FactWith(Needs.Linux)]
    public void A_closed_folder_is_named_as_the_cause()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        Exception failure = SystemFault.While(call => call == "create" ? SystemFault.Eacces : 0, () => Edited(path).Save(path));
        Assert.Contains($"the folder '{Folder.Root}'", Assert.IsType<UnauthorizedAccessException>(failure).Message);
    }

    [FactWith(Needs.Windows)]
    public void A_scanner_that_holds_the_file_for_a_moment_is_waited_for()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        Task scanner = null;
        Assert.Null(SystemFault.While(HoldAtRename, () => Edited(path).Save(path)));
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

    // So it is with another user's file in /tmp.
    [FactWith(Needs.Linux)]
    public void A_dead_writers_lock_that_cannot_be_removed_still_admits_one_writer()
    {
        string path = Folder["a.xml"];
        const int Eperm = 1;
        Assert.Null(
            SystemFault.While(
                call => call == "unlink" ? Eperm : 0,
                () =>
                {
                    using (WriteLock dead = WriteLock.For(path))
                    {
                        Assert.True(dead.TryTake());
                    }

                    Assert.Single(Folder.Entries());
                    using WriteLock next = WriteLock.For(path),
                        third = WriteLock.For(path);
                    Assert.Equal((true, false), (next.TryTake(), third.TryTake()));
                    Assert.True(next.IsKept);
                }
            )
        );
    }

    [TheoryWith(Needs.Windows)]
    [InlineData("manifest.safe")]
    [InlineData(Data)]
    public async Task A_file_between_the_two_renames_of_Windows_is_not_taken_for_missing(string name)
    {
        string product = Unpack(A);
        string path = Folder[$"{A}/{name}"];
        Task<AuxCalDocument> load;
        Task<DiskStream> open;
        using (ReplacementGap.Mark(path))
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
    public void A_replacement_is_marked_only_while_it_lasts()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        bool wasMarked = false;
        Assert.Null(SystemFault.While(LookAtRename, () => Edited(path).Save(path)));
        Assert.True(wasMarked);
        Assert.Equal(["a.xml"], Folder.Entries());

        int LookAtRename(string call)
        {
            wasMarked |= call == "rename" && File.Exists(HiddenNames.GapOf(path));
            return 0;
        }
    }
}
