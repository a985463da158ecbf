using System.Text.RegularExpressions;
using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using Microsoft.CodeAnalysis.CSharp;

namespace AuxCalBinding.ReleaseTests;

/// <summary>Runs the commands and programs of a page in order, and compares their output with the page, where "..." matches any text.</summary>
public sealed class RecipeTests : IDisposable
{
    private readonly TempFolder _folder = new("auxcal");
    private readonly FakeArchive _archive = new();

    public void Dispose()
    {
        _archive.Dispose();
        _folder.Dispose();
    }

    [TheoryWith(Needs.Shared | Needs.Unix | Needs.Git | Needs.Python)]
    [InlineData("README.md", 5)]
    [InlineData("docs/guide.md", 14)]
    [InlineData("docs/recipes.md", 15)]
    public void A_page_shows_real_output(string page, int minSteps)
    {
        Directory.CreateSymbolicLink(_folder["image.SAFE"], TestPaths.Real("level1", TestPaths.Image2021));
        Directory.CreateSymbolicLink(
            _folder["newer.SAFE"],
            Directory.GetDirectories(TestPaths.Repository("..", "shared", "impact"), "S1C_*").Single()
        );
        Directory.CreateSymbolicLink(_folder["slc.SAFE"], Directory.GetDirectories(TestPaths.Real("level1"), "S1B_IW_SLC*").Single());
        Directory.CreateSymbolicLink(_folder["published"], TestPaths.Real("cal"));
        Directory.CreateSymbolicLink(_folder["ins.SAFE"], Directory.GetDirectories(TestPaths.Real("siblings"), "*INS*").Single());
        File.Copy(Examples.Case("nan-at-ends.xml"), _folder["faulty.xml"]);
        _archive.Add(TestPaths.ProductOf2017[..^".SAFE.zip".Length], 6, File.ReadAllBytes(TestPaths.Real("cal", TestPaths.ProductOf2017)));
        _archive.Add("S1A_AUX_PP1_V20171017T080000_G20210104T140930", 6);
        _archive.Add("S1A_AUX_INS_V20171017T080000_G20180313T104658", 6);

        string text = File.ReadAllText(TestPaths.Repository(page));
        int steps = 0;
        foreach (
            Match block in Regex.Matches(
                text,
                "```console\n(?<commands>.*?)```|```csharp\n(?<program>.*?)```\n\n```text\n(?<output>.*?)```",
                RegexOptions.Singleline
            )
        )
        {
            if (block.Groups["program"].Success)
            {
                AssertShows(block.Groups["output"].Value, RunProgram(block.Groups["program"].Value, text));
                steps++;
            }

            foreach (Match step in Regex.Matches(block.Groups["commands"].Value, @"^\$ (.*)\n((?:(?!\$ ).*\n)*)", RegexOptions.Multiline))
            {
                RunCommand(step.Groups[1].Value, step.Groups[2].Value);
                steps++;
            }
        }

        Assert.InRange(steps, minSteps, 100);
    }

    private static void AssertShows(string shown, string printed) =>
        Assert.True(
            Regex.IsMatch(
                printed,
                $@"\A{Regex.Escape(shown).Replace(@"\.\.\.", ".*", StringComparison.Ordinal)}\z",
                RegexOptions.Singleline
            ),
            $"The page shows:\n{shown}\nIt printed:\n{printed}"
        );

    // Where a page shows a file with `cat`, its reader is meant to create that file, so the test does too.
    private void RunCommand(string command, string shown)
    {
        if (command.Split(' ') is ["cat", string name])
        {
            _folder.Write(name, shown);
        }
        else
        {
            // A page's fetch goes to the test's own server, never to ESA's.
            command = Regex.Replace(command, @"\bfetch\b", $"fetch --source {_archive.Source}");
            AssertShows(shown, ProcessResult.OfShell(_folder.Root, $"exec 2>&1; {command}").Output);
        }
    }

    private string RunProgram(string program, string page)
    {
        Assert.DoesNotContain(nameof(ProductFetcher), program);
        IEnumerable<string> bindings = Regex
            .Matches(page, "<XsdBinding Include=\"(.*?)\" Namespace=\"(.*?)\"")
            .SelectMany(item => BindingGenerator.Generate(new BindingRequest(_folder[item.Groups[1].Value], item.Groups[2].Value)).Sources)
            .Select(source => source.Text);
        string assembly = _folder.Write(
            "program/Bound.dll",
            Compiler.Compile(
                bindings.Append(Compiler.ImplicitUsings).Append(program).Select(source => CSharpSyntaxTree.ParseText(source)),
                withLibrary: true
            )
        );
        foreach (string name in (string[])["AuxCalBinding.dll", "AuxCalBinding.Runtime.dll", "System.IO.Hashing.dll"])
        {
            File.Copy(Path.Join(AppContext.BaseDirectory, name), _folder["program/" + name], overwrite: true);
        }

        string settings = Path.Join(AppContext.BaseDirectory, "auxcal.runtimeconfig.json");
        return ProcessResult.In(_folder.Root, "dotnet", "exec", "--runtimeconfig", settings, assembly).Exits(0).Output;
    }
}
