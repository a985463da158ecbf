using System.Text.Json;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests that text from a file cannot control the terminal, and that very long text does not cause quadratic work.</summary>
public sealed class UntrustedTextTests : FileTestBase
{
    private const string ControlCharacters = "[\u001b\u009b\u202e\r\u2028]";

    [Theory]
    [InlineData("x\u001b[31m")]
    [InlineData("x\u009b31m")]
    [InlineData("x\u202egpj")]
    [InlineData("x\r\nforged")]
    public void Control_characters_in_file_names_are_escaped(string name)
    {
        Folder.Write(
            "a.zip",
            Archives.Zip([
                .. GetProductFiles(ProductA, $"{name}.SAFE/").Where(file => !file.Name.EndsWith(".xsd", StringComparison.Ordinal)),
                .. GetProductFiles(ProductB),
                (name, [1]),
            ])
        );
        string[][] commandLines =
        [
            ["check", Folder.Root, "--passed-over"],
            ["check", Folder.Root, "--json"],
            ["list", Folder.Root],
            ["info", Folder["a.zip"]],
            ["select", Folder.Root, "--mission", "S1A", "--time", "2021-01-01"],
        ];
        Assert.All(commandLines.Select(Run), outcome =>
            Assert.DoesNotMatch($"{ControlCharacters}|\nforged", outcome.Output + outcome.Error)
        );
        Assert.Equal(
            $"{Folder["a.zip"]}/{name}",
            JsonDocument.Parse(Run(commandLines[1]).Output).RootElement.GetProperty("passedOver")[0].GetProperty("path").GetString()
        );
    }

    [Fact]
    public void Control_characters_in_a_description_are_escaped()
    {
        string product = Examples.Pack(Folder.Root, Examples.Identity with { ChangeDescription = "a\u009b31m\u202eb\u2028c é" });
        Assert.Contains(@"a\u009B31m\u202Eb\u2028c é", Run("info", product).Output);
        Assert.DoesNotMatch(ControlCharacters, Run("info", product, "--json").Output);
    }

    // Quadratic work, such as copying the rest of a text or listing all names again for each item, shows in the bytes allocated.
    [Fact]
    public void Allocation_is_linear_in_description_length_and_in_products_per_zip()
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
            count =>
                Folder.Write(
                    $"{count}.zip",
                    Archives.Zip(Enumerable.Range(0, count).SelectMany(index => GetProductFiles(ProductA, $"{index}/")))
                ),
            path => Assert.NotEmpty(AuxCalCatalogue.Scan(path).Entries)
        );

        static void AssertLinear(Func<int, string> make, Action<string> run)
        {
            int size = TrialLength.Rounds(quick: 30, full: 100);

            // The first run only warms up. The third input is ten times as large as the second.
            long[] allocatedBytes = Array.ConvertAll([make(size), make(size + 1), make(10 * size)], path =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                run(path);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            });
            Assert.InRange(allocatedBytes[2], 0, 13 * allocatedBytes[1]);
        }
    }

    [Fact]
    public void Each_of_many_missing_manifest_references_is_reported_on_its_own_line()
    {
        string manifest = Path.Join(WriteProduct(ProductA), "manifest.safe");
        string links = string.Concat(Enumerable.Range(0, 5000).Select(index => $"<metadataReference href=\"support/{index}.xsd\"/>\n"));
        File.WriteAllText(manifest, File.ReadAllText(manifest).ReplaceFirst("<metadataSection>", "<metadataSection>" + links));
        Assert.Equal(Enumerable.Range(10, 5000), AuxCalChecker.Check(Folder[ProductA]).Select(finding => finding.Line));
    }
}
