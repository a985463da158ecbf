using AuxCalBinding.Generator;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests which files in the output folder the generator may overwrite.</summary>
public sealed class OutputFolderTests
{
    [Fact]
    public void Hand_written_file_is_kept_and_an_empty_or_generated_one_is_overwritten()
    {
        using var folder = new TempFolder();
        string schema = TestPaths.Repository("samples", "OwnSchema", "reflectors.xsd");
        string request = folder.Write("obj/request.txt", $"{folder["App.csproj"]}\n{schema}\tSurvey\t\t{folder["Bound"]}\ngenerator\n");
        string handWritten = folder.Write("Bound/SchemaTypes.g.cs", "// Mine.");
        using var log = new StringWriter();
        Assert.Empty(folder.ChangesBy(() => Assert.False(BuildStep.Run(request, log))));
        Assert.StartsWith($"{handWritten}(1,1): error XSDB006", log.ToString());

        File.WriteAllText(handWritten, "");
        Assert.True(BuildStep.Run(request, log));
        string generated = File.ReadAllText(handWritten);
        File.AppendAllText(handWritten, "// Stale.");
        Assert.True(BuildStep.Run(request, log));
        Assert.Equal(generated, File.ReadAllText(handWritten));
    }
}
