using System.Text.Json;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Reports;

internal static class FindingPrinter
{
    public const int MostPerRule = 20;
    public const string StandardInput = "<stdin>";

    public static void ToError(IReadOnlyList<Finding> findings, Terminal terminal)
    {
        terminal.ShownMessages.UnionWith(findings.Select(finding => finding.Message));
        foreach (Phrase[] line in Lines(findings))
        {
            terminal.Report(line);
        }
    }

    /// <summary>Gives one line for each finding. Those of a rule past the first few share a last line.</summary>
    public static IEnumerable<Phrase[]> Lines(IReadOnlyList<Finding> findings)
    {
        Dictionary<string, int> counts = [];
        foreach (Finding finding in findings)
        {
            int count = counts[finding.Rule] = counts.GetValueOrDefault(finding.Rule) + 1;
            bool hasMore = count == MostPerRule + 1 && findings.Count(other => other.Rule == finding.Rule) > count;
            if (count <= MostPerRule + 1)
            {
                var severity = new Phrase(Name(finding.Severity), finding.Severity == Severity.Error ? Ink.Red : Ink.Yellow);
                string message = hasMore ? "there are more like these from here on; 'auxcal check --json' lists them" : finding.Message;
                yield return [PlaceOf(finding), severity, $" {finding.Rule}: {message}"];
            }
        }
    }

    public static void WriteFindings(this Utf8JsonWriter json, IEnumerable<Finding> findings) =>
        json.WriteObjects(
            "findings",
            findings,
            finding =>
            {
                json.WriteString("rule", finding.Rule);
                json.WriteString("severity", Name(finding.Severity));
                json.WriteString("path", finding.Path ?? StandardInput);
                json.WriteNumber("line", finding.Line);
                json.WriteNumber("column", finding.Column);
                json.WriteString("record", finding.Record);
                json.WriteString("field", finding.Field);
                json.WriteString("message", OptionNames.ReplaceWithFlags(finding.Message));
            }
        );

    // A finding about what is being written has no line.
    private static string PlaceOf(Finding finding) =>
        finding.Line == 0 ? $"{finding.Path ?? "auxcal"}: " : $"{finding.Path ?? StandardInput}:{finding.Line}:{finding.Column}: ";

    private static string Name(Severity severity) => severity == Severity.Error ? "error" : "warning";
}
