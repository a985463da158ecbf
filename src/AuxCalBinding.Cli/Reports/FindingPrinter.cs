using System.Text.Json;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Formats findings as text in a compiler's style, <c>path:line:column: severity rule: message</c>, or as JSON.</summary>
internal static class FindingPrinter
{
    /// <summary>How many findings of one rule are printed as text before the rest are summarised. JSON lists them all.</summary>
    public const int MaxFindingsPerRule = 20;

    /// <summary>The name that messages use in place of a path for standard input.</summary>
    public const string StandardInputName = "<stdin>";

    /// <summary>Prints the findings, and remembers their messages so that a later save does not repeat them.</summary>
    public static void PrintToStandardError(IReadOnlyList<Finding> findings, Terminal terminal)
    {
        terminal.ShownFindingMessages.UnionWith(findings.Select(finding => finding.Message));
        foreach (StyledText[] line in FormatLines(findings))
        {
            terminal.PrintErrorLine(line);
        }
    }

    /// <summary>Returns one line for each finding. The findings of a rule beyond <see cref="MaxFindingsPerRule"/> share one line.</summary>
    public static IEnumerable<StyledText[]> FormatLines(IReadOnlyList<Finding> findings)
    {
        const int LastLineOfRule = MaxFindingsPerRule + 1;
        Dictionary<string, int> countsByRule = [];
        foreach (Finding finding in findings)
        {
            int count = countsByRule.GetValueOrDefault(finding.Rule) + 1;
            countsByRule[finding.Rule] = count;
            if (count > LastLineOfRule)
            {
                continue;
            }

            bool hasMore = count == LastLineOfRule && findings.Count(other => other.Rule == finding.Rule) > count;
            string message = hasMore ? "there are more like these from here on; 'auxcal check --json' lists them" : finding.Message;
            TextStyle style = finding.Severity == Severity.Error ? TextStyle.Red : TextStyle.Yellow;
            yield return [FormatLocation(finding), new StyledText(GetSeverityName(finding.Severity), style), $" {finding.Rule}: {message}"];
        }
    }

    public static void WriteFindings(this Utf8JsonWriter json, IEnumerable<Finding> findings, string key = "findings") =>
        json.WriteObjectArray(key, findings, finding =>
        {
            json.WriteString("rule", finding.Rule);
            json.WriteString("severity", GetSeverityName(finding.Severity));
            json.WriteString("path", finding.Path ?? StandardInputName);
            json.WriteNumber("line", finding.Line);
            json.WriteNumber("column", finding.Column);
            json.WriteString("record", finding.Record);
            json.WriteString("field", finding.Field);
            json.WriteString("message", OptionNames.ReplaceWithFlags(finding.Message));
        });

    // A finding about an output has no line number.
    private static string FormatLocation(Finding finding) =>
        finding.Line == 0 ? $"{finding.Path ?? "auxcal"}: " : $"{finding.Path ?? StandardInputName}:{finding.Line}:{finding.Column}: ";

    private static string GetSeverityName(Severity severity) => severity == Severity.Error ? "error" : "warning";
}
