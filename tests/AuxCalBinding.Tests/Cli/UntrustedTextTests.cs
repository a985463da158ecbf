using System.Text.Json;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Cli;

public sealed class UntrustedTextTests : FileTests
{
    private const string Steering = "[\u001b\u009b\u202e\r\u2028]";

    [Theory]
    [InlineData("x\u001b[31m")]
    [InlineData("x\u009b31m")]
    [InlineData("x\u202egpj")]
    [InlineData("x\r\nforged")]
    public void Names_cannot_steer_the_terminal(string name)
    {
        Folder.Write(
            "a.zip",
            Archives.Zip([
                .. FilesOf(A, $"{name}.SAFE/").Where(file => !file.Name.EndsWith(".xsd", StringComparison.Ordinal)),
                .. FilesOf(B),
                (name, [1]),
            ])
        );
        string[][] calls =
        [
            ["check", Folder.Root, "--passed-over"],
            ["check", Folder.Root, "--json"],
            ["list", Folder.Root],
            ["info", Folder["a.zip"]],
            ["select", Folder.Root, "--mission", "S1A", "--time", "2021-01-01"],
        ];
        Assert.All(calls.Select(Run), outcome => Assert.DoesNotMatch($"{Steering}|\nforged", outcome.Output + outcome.Error));
        Assert.Equal(
            $"{Folder["a.zip"]}/{name}",
            JsonDocument.Parse(Run(calls[1]).Output).RootElement.GetProperty("passedOver")[0].GetProperty("path").GetString()
        );
    }

    [Fact]
    public void A_description_cannot_steer_the_terminal()
    {
        string product = Examples.Pack(Folder.Root, Examples.Identity with { ChangeDescription = "a\u009b31m\u202eb\u2028c é" });
        Assert.Contains(@"a\u009B31m\u202Eb\u2028c é", Run("info", product).Output);
        Assert.DoesNotMatch(Steering, Run("info", product, "--json").Output);
    }

    // Copying the rest of a text, or listing all names again, for each item shows in what is allocated.
    [Fact]
    public void Work_grows_in_step_with_a_description_and_with_a_bulk_zip()
    {
        AssertLinear(
            count =>
                Examples.Pack(
                    Folder[$"{count}"],
                    Examples.Identity with
                    {
                        ChangeDescription = string.Concat(Enumerable.Repeat("word ", 100 * count)),
                    }
                ),
            path => Run("info", path).Exits(0)
        );
        AssertLinear(
            count => Folder.Write($"{count}.zip", Archives.Zip(Enumerable.Range(0, count).SelectMany(index => FilesOf(A, $"{index}/")))),
            path => Assert.NotEmpty(AuxCalCatalogue.Scan(path).Entries)
        );

        static void AssertLinear(Func<int, string> make, Action<string> run)
        {
            long[] costs = Array.ConvertAll(
                [make(100), make(100 + 1), make(1000)],
                path =>
                {
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    run(path);
                    return GC.GetAllocatedBytesForCurrentThread() - before;
                }
            );
            Assert.InRange(costs[2], 0, 13 * costs[1]);
        }
    }

    [Fact]
    public void Each_of_many_missing_links_has_its_own_line()
    {
        string manifest = Path.Join(Unpack(A), "manifest.safe");
        string links = string.Concat(Enumerable.Range(0, 5000).Select(index => $"<metadataReference href=\"support/{index}.xsd\"/>\n"));
        File.WriteAllText(manifest, File.ReadAllText(manifest).With("<metadataSection>", "<metadataSection>" + links));
        Assert.Equal(Enumerable.Range(10, 5000), AuxCalChecker.Check(Folder[A]).Select(finding => finding.Line));
    }
}
