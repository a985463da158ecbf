using System.Text.Json.Nodes;

namespace AuxCalBinding.Features.Checking;

/// <summary>Builds a SARIF 2.1.0 log from the reports of a check.</summary>
internal sealed class SarifLogBuilder
{
    private const string SchemaUri = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private readonly Func<string, string> _translateMessage;
    private readonly bool _hasSuppressions;

    private SarifLogBuilder(Func<string, string> translateMessage, bool hasSuppressions)
    {
        _translateMessage = translateMessage;
        _hasSuppressions = hasSuppressions;
    }

    /// <summary>Builds a log with one run.</summary>
    /// <param name="reports">The reports. A path that could not be opened becomes a notification, and fails the run.</param>
    /// <param name="notes">The notes of the check, which become notifications too.</param>
    /// <param name="translateMessage">Lets the command put the names of its own options into each message.</param>
    public static JsonObject Build(IReadOnlyList<CheckReport> reports, IEnumerable<string> notes, Func<string, string> translateMessage)
    {
        var builder = new SarifLogBuilder(translateMessage, hasSuppressions: reports.Any(report => report.Ignored.Count > 0));
        var run = new JsonObject
        {
            ["tool"] = new JsonObject { ["driver"] = BuildDriver() },
            ["invocations"] = new JsonArray(builder.BuildInvocation(reports, notes)),
            ["columnKind"] = "utf16CodeUnits",
            ["results"] = new JsonArray([.. reports.SelectMany(builder.BuildResults)]),
        };
        return new JsonObject
        {
            ["$schema"] = SchemaUri,
            ["version"] = "2.1.0",
            ["runs"] = new JsonArray(run),
        };
    }

    private static JsonObject BuildDriver() =>
        new()
        {
            ["name"] = "auxcal",
            ["version"] = typeof(SarifLogBuilder).Assembly.GetName().Version!.ToString(3),
            ["rules"] = new JsonArray([.. RuleDescriptions.ByName.Select(rule => BuildRule(rule.Key, rule.Value))]),
        };

    private static JsonObject BuildRule(string name, string description) =>
        new()
        {
            ["id"] = name,
            ["shortDescription"] = new JsonObject { ["text"] = description },
            ["fullDescription"] = new JsonObject { ["text"] = description },
        };

    private static JsonObject BuildLocation(string path, int line, int column)
    {
        var location = new JsonObject { ["artifactLocation"] = new JsonObject { ["uri"] = ToUri(path) } };
        if (line > 0)
        {
            location["region"] = new JsonObject { ["startLine"] = line, ["startColumn"] = Math.Max(1, column) };
        }

        return new JsonObject { ["physicalLocation"] = location };
    }

    // System.Uri is not used, because it would take a % in a file name for the start of an escape.
    private static string ToUri(string path)
    {
        if (!Path.IsPathRooted(path))
        {
            return EscapeSegments(path);
        }

        string fullPath = OperatingSystem.IsWindows() ? Path.GetFullPath(path) : path;
        return fullPath switch
        {
            ['/', ..] => "file://" + EscapeSegments(fullPath),
            [char drive, ':', .. string rest] => $"file:///{drive}:{EscapeSegments(rest)}",
            _ => "file:" + EscapeSegments(fullPath),
        };
    }

    // Services look a result's file up by its exact path, so a step of "." is left out.
    private static string EscapeSegments(string path)
    {
        string[] segments = path.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar);
        return path == "." ? path : string.Join('/', segments.Where(segment => segment != ".").Select(Uri.EscapeDataString));
    }

    private JsonObject BuildInvocation(IReadOnlyList<CheckReport> reports, IEnumerable<string> notes)
    {
        string[] failures = [.. reports.Select(report => report.Failure?.Message).OfType<string>()];
        return new JsonObject
        {
            ["executionSuccessful"] = failures.Length == 0,
            ["toolExecutionNotifications"] = new JsonArray([
                .. failures.Select(failure => BuildNotification("error", failure)),
                .. notes.Select(note => BuildNotification("note", note)),
            ]),
        };
    }

    private JsonObject BuildNotification(string level, string text) => new() { ["level"] = level, ["message"] = BuildMessage(text) };

    private IEnumerable<JsonObject> BuildResults(CheckReport report) =>
        [
            .. report.Findings.Select(finding => BuildResult(finding, report, isIgnored: false)),
            .. report.Ignored.Select(finding => BuildResult(finding, report, isIgnored: true)),
        ];

    private JsonObject BuildResult(Finding finding, CheckReport report, bool isIgnored)
    {
        var result = new JsonObject
        {
            ["ruleId"] = finding.Rule,
            ["level"] = finding.Severity == Severity.Error ? "error" : "warning",
            ["message"] = BuildMessage(finding.Message),
            ["locations"] = new JsonArray(BuildLocation(finding.Path ?? report.Path, finding.Line, finding.Column)),
        };

        // SARIF requires that either all results of a run have a list of suppressions, or none.
        if (_hasSuppressions)
        {
            result["suppressions"] = isIgnored
                ? new JsonArray(new JsonObject { ["kind"] = "external", ["status"] = "accepted" })
                : new JsonArray();
        }

        return result;
    }

    // In a SARIF message, single braces enclose a placeholder.
    private JsonObject BuildMessage(string text) =>
        new()
        {
            ["text"] = _translateMessage(text).Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal),
        };
}
