using System.IO.Compression;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>Other writers, full disks and signals.</summary>
public sealed class InterferenceTests : FileTests
{
    [Fact]
    public async Task No_edit_of_one_archive_is_lost_to_another()
    {
        string[] names = [.. Enumerable.Range(0, 6).Select(index => $"p{index}")];
        Folder.Write("bulk.zip", Archives.Zip(names.SelectMany(name => FilesOf(A, name + "/"))));
        await AllAtOnce(names, name => SetInPlace($"bulk.zip/{name}"));
        Assert.All(names, name => AssertEdited(Folder[$"bulk.zip/{name}"]));
        Assert.Equal(["bulk.zip"], Folder.Entries());
    }

    [Theory]
    [InlineData(A)]
    [InlineData("a.xml")]
    public async Task No_edit_of_one_product_is_lost_to_another(string name)
    {
        Unpack(A);
        Folder.Write("a.xml", Examples.CleanText);
        await AllAtOnce(["IW1", "IW2", "WV1"], swath => SetInPlace(name, "--swath", swath));
        AssertEdited(Folder[name]);
        Assert.All(
            AuxCalDocument.Load(Folder[name]).Calibration.CalibrationParamsList,
            record => Assert.Equal(0.123, record.NoiseCalibrationFactor)
        );
    }

    [Fact]
    public async Task A_save_waits_for_the_writer_before_it_and_can_be_cancelled()
    {
        string path = Folder.Write("a.xml", "old");
        using (var other = new Transaction(CancellationToken.None))
        {
            other.Guard(Location.Look(path).RealPath, path);
            using var patience = new CancellationTokenSource(500);
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Examples.Clean().SaveAsync(path, patience.Token));
        }

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["a.xml"], Folder.Entries());
    }

    [FactWith(Needs.Unix)]
    public void A_plot_that_does_not_fit_keeps_the_old_picture()
    {
        Folder.Write("p.svg", "old");
        AuxCalSample.Load().Save(Folder["a.xml"]);
        const string Script = "trap '' XFSZ; ulimit -f 100; DOTNET_EnableWriteXorExecute=0 auxcal plot a.xml -o p.svg";
        Assert.Empty(Folder.ChangesBy(() => Assert.Contains("larger than this system allows", Shell(Script).Exits(2).Error)));
    }

    [TheoryWith(Needs.FileTools)]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void A_signal_leaves_the_old_file_and_nothing_else(string signal, int code)
    {
        Folder.Write("a.zip", Archives.Zip([.. FilesOf(A), ("large.bin", new byte[200_000_000])], CompressionLevel.NoCompression));
        string script = $"""
            env --default-signal dotnet "$0" set a.zip {Edit} -o a.zip &
            until compgen -G '.*.tmp' > /dev/null || ! kill -0 $!; do :; done
            kill -{signal} $!; wait $!
            """;

        // On a busy machine the save can be over before the signal comes.
        Assert.Contains(
            Enumerable.Range(0, 5),
            _ =>
            {
                int exit = 0;
                string[] changes = Folder.ChangesBy(() => exit = Shell(script).Code);
                Assert.Equal(["a.zip"], Folder.Entries());
                script = script.Replace(Edit, Edit + "4", StringComparison.Ordinal);
                return exit == code && changes.Length == 0;
            }
        );
    }

    private static async Task AllAtOnce(string[] words, Func<string, Outcome> run)
    {
        using var start = new Barrier(words.Length);
        await Task.WhenAll(
            words.Select(word =>
                Task.Factory.StartNew(
                    () =>
                    {
                        start.SignalAndWait();
                        run(word).Exits(0);
                    },
                    TaskCreationOptions.LongRunning
                )
            )
        );
    }
}
