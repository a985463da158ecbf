using System.Text.RegularExpressions;
using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Tests.Compatibility;
using Microsoft.CodeAnalysis.CSharp;

namespace AuxCalBinding.Tests.Documentation;

/// <summary>The examples in the manual compile, its links lead somewhere, and its tables are complete.</summary>
public class ManualTests
{
    private static readonly string[] FoldersWithNotes = ["src", "tests", "tools"];

    private static IEnumerable<string> Pages =>
        [TestPaths.Repository("README.md"), .. Directory.GetFiles(TestPaths.Repository("docs"), "*.md"), .. NotesBesideCode];

    private static IEnumerable<string> NotesBesideCode =>
        FoldersWithNotes
            .SelectMany(folder => Directory.GetFiles(TestPaths.Repository(folder), "README.md", SearchOption.AllDirectories))
            .Where(path => !Path.GetRelativePath(TestPaths.Repository(), path).Split(Path.DirectorySeparatorChar).Contains("bin"));

    [Fact]
    public void The_class_in_the_README_is_an_excerpt_of_the_generated_one()
    {
        string generated = File.ReadAllText(TestPaths.Repository("generated", "2.10", "AzimuthAntennaPattern.g.cs"));
        string excerpt = Blocks(TestPaths.Repository("README.md"), "cs").Single();

        Assert.All(excerpt.Split('\n'), line => Assert.Contains(line, generated));
    }

    [Fact]
    public void Every_example_compiles()
    {
        var request = new BindingRequest(TestPaths.Repository("samples", "OwnSchema", "reflectors.xsd"), "Survey");
        string[] binding = [.. BindingGenerator.Generate(request).Sources.Select(source => source.Text)];

        // The recipes need a published schema, and have a test that runs them.
        string[] examples = [.. Pages.Where(page => Path.GetFileName(page) != "recipes.md").SelectMany(page => Blocks(page, "csharp"))];
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Compile([example, .. example.Contains("Survey", StringComparison.Ordinal) ? binding : []]));

        static void Compile(string[] sources)
        {
            string usings = Compiler.ImplicitUsings + "global using AuxCalBinding;";
            Compiler.Compile([.. sources.Append(usings).Select(text => CSharpSyntaxTree.ParseText(text))], withLibrary: true);
        }
    }

    [Fact]
    public void The_JSON_example_is_compliant() =>
        Assert.Empty(
            AuxCalJson
                .Load(new MemoryStream(Encoding.UTF8.GetBytes(Blocks(TestPaths.Repository("docs", "format.md"), "json").Single())))
                .Findings
        );

    [Fact]
    public void Every_rule_and_every_generator_code_is_explained()
    {
        Assert.Equal(PublicApiTests.RuleNames(), FirstCells("rules.md", "[a-z-]+").Order(StringComparer.Ordinal));
        Assert.Equal(Enum.GetValues<GeneratorErrorCode>().Select(code => $"XSDB{(int)code:D3}"), FirstCells("generator.md", @"XSDB\d+"));
    }

    [Fact]
    public void Every_link_leads_to_a_file() =>
        Assert.All(
            Pages.SelectMany(page =>
                Regex
                    .Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]+)")
                    .Select(link => Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value))
            ),
            target => Assert.True(Path.Exists(target), target)
        );

    [Fact]
    public void Every_link_to_a_heading_finds_it() =>
        Assert.All(
            Pages.SelectMany(
                page => Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]*)#([^)]+)"),
                (page, link) => (page, link.Groups)
            ),
            link =>
                Assert.Contains(
                    link.Groups[2].Value,
                    File.ReadLines(
                            link.Groups[1].Length == 0 ? link.page : Path.Join(Path.GetDirectoryName(link.page), link.Groups[1].Value)
                        )
                        .Where(line => line.StartsWith('#'))
                        .Select(heading => Regex.Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'))
                )
        );

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(File.ReadAllText(page), $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value);

    private static IEnumerable<string> FirstCells(string page, string pattern) =>
        Regex
            .Matches(File.ReadAllText(TestPaths.Repository("docs", page)), $@"^\| `({pattern})` \|", RegexOptions.Multiline)
            .Select(row => row.Groups[1].Value);
}
