using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.FileSystem.Platforms;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>A reader never sees a SAFE folder after a save has replaced its data file but not yet its manifest.</summary>
public sealed class ConcurrentReaderTests : FileTestBase
{
    [Fact]
    public async Task Load_and_check_have_no_findings_during_repeated_saves()
    {
        string path = WriteProduct(ProductA);
        Task writer = Task.Factory.StartNew(SaveRepeatedly, TaskCreationOptions.LongRunning);
        List<Finding> findings = [];
        while (!writer.IsCompleted)
        {
            findings.AddRange(AuxCalDocument.Load(path).Findings);
            findings.AddRange(SafeDocument<AuxiliaryCalibration>.Load(Path.Join(path, "manifest.safe")).Findings);
            findings.AddRange(AuxCalChecker.Check(path));
        }

        await writer;
        Assert.Empty(findings);

        // Two values alternate, so a reader cannot rule out a save in between just because a file has the same bytes again.
        void SaveRepeatedly()
        {
            var document = AuxCalDocument.Load(path);
            int rounds = TrialLength.Rounds(quick: 20, full: 60);
            for (int round = 0; round < rounds; round++)
            {
                document.FirstRecord().NoiseCalibrationFactor = 1 + (round % 2);
                document.Save(path);
            }
        }
    }

    [TheoryWith(Needs.Linux)]
    [InlineData(0, 0.123)]
    [InlineData(SystemCallFailure.Eio, 0.625)]
    public async Task Reader_waits_for_a_save_to_finish_or_to_roll_back(int errorOfSecondRename, double expected)
    {
        string path = WriteProduct(ProductA);
        AuxCalDocument document = LoadAndEdit(path);
        Task<AuxCalDocument> reader = null;
        int renames = 0;
        SystemCallFailure.Intercept(PauseBetweenTheFiles, () => document.Save(path));

        AuxCalDocument seen = await reader;
        Assert.Empty(seen.Findings);
        Assert.Equal(expected, seen.FirstRecord().NoiseCalibrationFactor);

        int PauseBetweenTheFiles(string call)
        {
            if (call != "rename")
            {
                return 0;
            }

            renames++;
            if (renames != 2)
            {
                return 0;
            }

            reader = Task.Factory.StartNew(() => AuxCalDocument.Load(path), TaskCreationOptions.LongRunning);
            Thread.Sleep(300);
            return errorOfSecondRename;
        }
    }

    [FactWith(Needs.Linux)]
    public void Folder_that_a_killed_writer_left_is_reported_without_writing_to_it()
    {
        string path = WriteProduct(ProductA);
        Folder.Write($"{ProductA}/{DataFile}", LoadAndEdit(path).Bytes());
        Folder.Write($"{ProductA}/.members.writing-lock", Platform.Current.KernelId + "\n");
        File.WriteAllText(HiddenFileNames.NewTemporaryPath(Path.Join(path, "manifest.safe")), "staged");
        IReadOnlyList<Finding> findings = [];
        Exception failure = SystemCallFailure.Intercept(
            call => call is "create" or "unlink" ? SystemCallFailure.Erofs : 0,
            () => findings = AuxCalChecker.Check(path)
        );
        Assert.Null(failure);
        Assert.Contains("checksum-mismatch", findings.Rules());
    }

    [Fact]
    public void Warning_handler_can_read_the_damaged_folder_that_is_being_saved()
    {
        string path = WriteProduct(ProductA);
        File.AppendAllText(Folder[$"{ProductA}/{DataFile}"], "\n");
        List<Finding> findings = [];
        AuxCalDocument.Load(path).Save(path, new SaveOptions { OnWarning = _ => findings.AddRange(AuxCalChecker.Check(path)) });
        Assert.Contains("checksum-mismatch", findings.Rules());
    }

    [Fact]
    public void Temporary_files_and_folders_are_not_part_of_a_product()
    {
        string staged = Path.GetFileName(HiddenFileNames.NewTemporaryPath(Folder["any"]));
        WriteProduct(ProductA, $"in/{ProductA}/");
        WriteProduct(ProductB, $"in/{staged}/");
        Folder.Write($"in/{ProductA}/support/{staged}", "half");
        AuxCalDocument.Load(Folder["in"]).Save(Folder["copy.SAFE"], new SaveOptions { Strict = true });
        Assert.Equal(2, Directory.GetFiles(Folder["copy.SAFE/support"]).Length);
    }
}
