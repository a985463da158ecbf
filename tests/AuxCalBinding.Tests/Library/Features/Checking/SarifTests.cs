using System.Text.Json.Nodes;
using AuxCalBinding.Features.Checking;
using AuxCalBinding.Tests.Compatibility;
using AuxCalBinding.Tests.Runtime.FileSystem;
using NJsonSchema;

namespace AuxCalBinding.Tests.Library.Features.Checking;

/// <summary>The SARIF log of a check.</summary>
public sealed class SarifTests : FileTestBase
{
    private static readonly string FileWithNaN = Examples.Case("nan-at-ends.xml");

    [Fact]
    public void Every_rule_has_a_description()
    {
        Assert.Equal(PublicApiTests.RuleNames(), RuleDescriptions.ByName.Keys);
        Assert.All(RuleDescriptions.ByName.Values, description => Assert.Matches(@"^[A-Z].+\.$", description));
    }

    [FactWith(Needs.Shared)]
    [Trait("Category", "Slow")]
    public async Task A_log_of_every_kind_of_outcome_is_valid_against_the_schema()
    {
        JsonSchema schema = await JsonSchema.FromFileAsync(TestPaths.Repository("..", "shared", "suites", "sarif-schema-2.1.0.json"));
        string[] call = ["check", TestPaths.Tests("Cases"), "-", Folder["absent"], "--ignore", "non-finite", "--ignore", "nil", "--sarif"];
        string log = Run(call).Exits(2).Output;

        Assert.Empty(schema.Validate(log));
        Assert.Empty(schema.Validate(Run("check", CleanXmlPath, "--sarif").Exits(0).Output));
        Assert.NotEmpty(schema.Validate(log.Replace("\"external\"", "\"other\"")));
    }

    [Fact]
    public void A_result_has_its_rule_level_file_and_line()
    {
        string path = Folder.Write("a b#%41.xml", File.ReadAllBytes(FileWithNaN));
        JsonNode result = GetRun(Run("check", path, "--sarif").Exits(1).Output)["results"][0];
        JsonNode location = result["locations"][0]["physicalLocation"];

        Assert.Equal(("non-finite", "error"), ((string)result["ruleId"], (string)result["level"]));
        Assert.Matches("^file:///.*/a%20b%23%2541.xml$", (string)location["artifactLocation"]["uri"]);
        Assert.Equal((15, 27), ((int)location["region"]["startLine"], (int)location["region"]["startColumn"]));
        Assert.Null(result["suppressions"]);
    }

    [Fact]
    public void A_relative_path_stays_relative_and_braces_are_escaped()
    {
        var report = new CheckReport("./new/a b.xml", [new Finding("units", Severity.Warning, "found '{0}'")]);
        var stream = new MemoryStream();
        AuxCalSarif.Save([report], stream);
        JsonNode result = GetRun(Encoding.UTF8.GetString(stream.ToArray()))["results"][0];

        Assert.Equal("""{"artifactLocation":{"uri":"new/a%20b.xml"}}""", result["locations"][0]["physicalLocation"].ToJsonString());
        Assert.Equal("found '{{0}}'", (string)result["message"]["text"]);
    }

    [Fact]
    public void Only_an_ignored_finding_has_a_suppression()
    {
        string log = Run("check", FileWithNaN, Examples.Case("even-count.xml"), "--ignore", "non-finite", "--sarif").Exits(1).Output;
        Assert.Equal(
            [("non-finite", 1), ("even-count", 0)],
            GetRun(log)["results"].AsArray().Select(result => ((string)result["ruleId"], result["suppressions"].AsArray().Count))
        );
    }

    [Fact]
    public void A_path_that_cannot_be_opened_marks_the_run_as_unsuccessful()
    {
        Folder.Write("notes.txt", "");
        WriteProduct(ProductA);
        JsonNode invocation = GetRun(Run("check", Folder.Root, Folder["absent"], "--passed-over", "--sarif").Exits(2).Output)[
            "invocations"
        ][0];
        Assert.False((bool)invocation["executionSuccessful"]);
        Assert.Contains("absent", (string)invocation["toolExecutionNotifications"][0]["message"]["text"]);
    }

    [Fact]
    public void JSON_and_SARIF_together_are_a_wrong_call() =>
        Assert.Contains("either", RunRefused(2, "check", CleanXmlPath, "--json", "--sarif"));

    private static JsonNode GetRun(string log) => JsonNode.Parse(log)["runs"].AsArray().Single();
}
