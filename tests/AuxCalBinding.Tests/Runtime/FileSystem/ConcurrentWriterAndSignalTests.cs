using System.IO.Compression;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>Concurrent writers, a file size limit and signals never lose an edit or leave a partial file.</summary>
public sealed class ConcurrentWriterAndSignalTests : FileTestBase
{
    [Fact]
    public async Task Concurrent_edits_of_different_products_in_one_archive_are_all_kept()
    {
        string[] names = [.. Enumerable.Range(0, 6).Select(index => $"p{index}")];
        Folder.Write("bulk.zip", Archives.Zip(names.SelectMany(name => GetProductFiles(ProductA, name + "/"))));
        await RunConcurrently(names, name => SetInPlace($"bulk.zip/{name}"));
        Assert.All(names, name => AssertEdited(Folder[$"bulk.zip/{name}"]));
        Assert.Equal(["bulk.zip"], Folder.Entries());
    }

    [Theory]
    [InlineData(ProductA)]
    [InlineData("a.xml")]
    public async Task Concurrent_edits_of_one_product_are_all_kept(string name)
    {
        WriteProduct(ProductA);
        Folder.Write("a.xml", Examples.CleanText);
        await RunConcurrently(["IW1", "IW2", "WV1"], swath => SetInPlace(name, "--swath", swath));
        AssertEdited(Folder[name]);
        Assert.All(AuxCalDocument.Load(Folder[name]).Calibration.CalibrationParamsList, record =>
            Assert.Equal(0.123, record.NoiseCalibrationFactor)
        );
    }

    [Fact]
    public async Task Save_waits_for_the_write_lock_and_can_be_cancelled()
    {
        string path = Folder.Write("a.xml", "old");
        using (var other = new FileTransaction(CancellationToken.None))
        {
            other.AcquireLock(ResolvedPath.Resolve(path).RealPath, path);
            using var timeout = new CancellationTokenSource(500);
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Examples.Clean().SaveAsync(path, timeout.Token));
        }

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["a.xml"], Folder.Entries());
    }

    [FactWith(Needs.Unix)]
    public void Plot_that_exceeds_the_file_size_limit_keeps_the_old_picture()
    {
        Folder.Write("p.svg", "old");
        AuxCalSample.Load().Save(Folder["a.xml"]);
        const string Script = "trap '' XFSZ; ulimit -f 100; DOTNET_EnableWriteXorExecute=0 auxcal plot a.xml -o p.svg";
        Assert.Empty(Folder.ChangesBy(() => Assert.Contains("larger than this system allows", RunShell(Script).Exits(2).Error)));
    }

    [TheoryWith(Needs.FileTools)]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void Signal_during_a_save_keeps_the_old_file_and_removes_hidden_files(string signal, int expectedExitCode)
    {
        // The large entry makes the save last long enough for the signal to arrive while the temporary file exists.
        byte[] large = new byte[TrialLength.Rounds(quick: 40_000_000, full: 200_000_000)];
        Folder.Write("a.zip", Archives.Zip([.. GetProductFiles(ProductA), ("large.bin", large)], CompressionLevel.NoCompression));
        string script = $"""
            env --default-signal dotnet "$0" set a.zip {NoiseEdit} -o a.zip &
            until compgen -G '.*.tmp' > /dev/null || ! kill -0 $!; do :; done
            kill -{signal} $!; wait $!
            """;

        // On a busy machine the save can be over before the signal comes, so there are five attempts, each with another value.
        Assert.Contains(Enumerable.Range(0, 5), _ =>
        {
            int exitCode = 0;
            string[] changes = Folder.ChangesBy(() => exitCode = RunShell(script).Code);
            Assert.Equal(["a.zip"], Folder.Entries());
            script = script.Replace(NoiseEdit, NoiseEdit + "4", StringComparison.Ordinal);
            return exitCode == expectedExitCode && changes.Length == 0;
        });
    }

    private static async Task RunConcurrently(string[] arguments, Func<string, ProcessResult> run)
    {
        using var start = new Barrier(arguments.Length);
        await Task.WhenAll(
            arguments.Select(argument =>
                Task.Factory.StartNew(
                    () =>
                    {
                        start.SignalAndWait();
                        run(argument).Exits(0);
                    },
                    TaskCreationOptions.LongRunning
                )
            )
        );
    }
}
