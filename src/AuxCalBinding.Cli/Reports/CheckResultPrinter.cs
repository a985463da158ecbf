using System.Text.Json;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Features.Checking;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>
/// Prints the results of <c>auxcal check</c> as they arrive, followed by a summary. Except for SARIF, it keeps only the totals of the
/// findings, so a large folder needs little memory.
/// </summary>
internal sealed class CheckResultPrinter(Terminal terminal, bool isStrict, bool printsSkippedPaths)
{
    private readonly List<PassedOverPath> _skippedPaths = [];
    private readonly List<string> _notes = [];
    private int _passedCount;
    private int _failedCount;
    private int _unopenedCount;
    private int _errorCount;
    private int _warningCount;
    private int _ignoredCount;

    /// <summary>The exit code for the inputs that have been printed so far.</summary>
    public ExitCode ExitCode =>
        _unopenedCount > 0 ? ExitCode.CannotRun
        : _failedCount > 0 ? ExitCode.NegativeResult
        : ExitCode.Success;

    private int FileCount => _passedCount + _failedCount + _unopenedCount;

    /// <summary>Records a path in a searched folder that was not checked.</summary>
    public void AddSkippedPath(PassedOverPath path)
    {
        _skippedPaths.Add(path);
        if (printsSkippedPaths)
        {
            terminal.PrintLine($"{path.Path}: passed over: {path.Reason}");
        }
    }

    /// <summary>Prints a note on standard error, and keeps it for JSON and SARIF.</summary>
    public void AddNote(string note)
    {
        _notes.Add(note);
        terminal.PrintNote(note);
    }

    public void PrintText(IEnumerable<CheckReport> reports)
    {
        foreach (CheckReport report in reports)
        {
            foreach (StyledText[] line in FindingPrinter.FormatLines(report.Findings))
            {
                terminal.PrintLine(line);
            }

            if (report.Ignored.Count > 0)
            {
                terminal.PrintLine($"{report.Path}: {MessageText.FormatCount(report.Ignored.Count, "finding")} ignored");
            }

            AddToTotals(report);
            terminal.ShowProgress($"{FileCount} checked, {_failedCount} failed");
        }

        PrintSummary();
    }

    public void PrintJson(IEnumerable<CheckReport> reports) => terminal.PrintJson(json => WriteJson(json, reports));

    /// <summary>Prints SARIF. That usually goes to a file, so the summary is printed too, for the log of the pipeline.</summary>
    public void PrintSarif(IEnumerable<CheckReport> reports)
    {
        CheckReport[] allReports = [.. reports];
        foreach (CheckReport report in allReports)
        {
            AddToTotals(report);
        }

        terminal.PrintJson(json => SarifLogBuilder.Build(allReports, _notes, OptionNames.ReplaceWithFlags).WriteTo(json));
        PrintSummary();
    }

    private void PrintSummary() =>
        terminal.PrintErrorLine(new StyledText(FormatSummary(), ExitCode == ExitCode.Success ? TextStyle.Green : TextStyle.Red));

    private string FormatSummary()
    {
        string summary = $"{MessageText.FormatCount(FileCount, "file")} checked: {_passedCount} passed, {_failedCount} failed";
        if (_unopenedCount > 0)
        {
            summary += $", {_unopenedCount} could not be opened";
        }

        if (_errorCount + _warningCount > 0)
        {
            summary += $" ({MessageText.FormatCount(_errorCount, "error")}, {MessageText.FormatCount(_warningCount, "warning")})";
        }

        if (_ignoredCount > 0)
        {
            summary += $"; {MessageText.FormatCount(_ignoredCount, "finding")} ignored";
        }

        if (_skippedPaths.Count > 0)
        {
            string hint = printsSkippedPaths ? "" : ", which --passed-over lists";
            summary += $"; {_skippedPaths.Count} passed over{hint}";
        }

        return summary;
    }

    private void WriteJson(Utf8JsonWriter json, IEnumerable<CheckReport> reports)
    {
        json.WriteStartObject();
        json.WriteObjectArray("files", reports, report =>
        {
            bool passed = AddToTotals(report);
            json.WriteString("path", report.Path);
            json.WriteBoolean("passed", passed);
            json.WriteString("failure", report.Failure?.Message);
            json.WriteFindings(report.Findings);
            json.WriteFindings(report.Ignored, "ignored");
            json.Flush();
        });
        json.WriteObjectArray("passedOver", _skippedPaths, path =>
        {
            json.WriteString("path", path.Path);
            json.WriteString("reason", path.Reason);
        });
        json.WriteStartArray("notes");
        _notes.ForEach(note => json.WriteStringValue(OptionNames.ReplaceWithFlags(note)));
        json.WriteEndArray();
        json.WriteStartObject("summary");
        json.WriteNumber("files", FileCount);
        json.WriteNumber("passed", _passedCount);
        json.WriteNumber("failed", _failedCount);
        json.WriteNumber("unopened", _unopenedCount);
        json.WriteNumber("errors", _errorCount);
        json.WriteNumber("warnings", _warningCount);
        json.WriteNumber("ignored", _ignoredCount);
        json.WriteNumber("passedOver", _skippedPaths.Count);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    /// <summary>Counts one input, and prints why it could not be opened if that is so. Returns whether it passed.</summary>
    private bool AddToTotals(CheckReport report)
    {
        if (report.Failure is not null)
        {
            terminal.PrintMessage(report.Failure.Message);
            _unopenedCount++;
            return false;
        }

        int errors = report.Findings.Count(finding => finding.Severity == Severity.Error);
        bool passed = (isStrict ? report.Findings.Count : errors) == 0;
        _errorCount += errors;
        _warningCount += report.Findings.Count - errors;
        _ignoredCount += report.Ignored.Count;
        _passedCount += passed ? 1 : 0;
        _failedCount += passed ? 0 : 1;
        return passed;
    }
}
