using System.Text.Json;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>
/// Prints the results of <c>auxcal check</c> as they arrive, followed by a summary. It keeps only the totals of the findings, so a large
/// folder needs little memory.
/// </summary>
internal sealed class CheckResultPrinter(Terminal terminal, bool isStrict, bool printsSkippedPaths)
{
    private readonly List<PassedOverPath> _skippedPaths = [];
    private int _passedCount;
    private int _failedCount;
    private int _unopenedCount;
    private int _errorCount;
    private int _warningCount;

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

    public void Print(IEnumerable<CheckOutcome> outcomes, bool asJson)
    {
        if (asJson)
        {
            terminal.PrintJson(json => WriteJson(json, outcomes));
            return;
        }

        foreach (CheckOutcome outcome in outcomes)
        {
            foreach (StyledText[] line in FindingPrinter.FormatLines(outcome.Findings))
            {
                terminal.PrintLine(line);
            }

            AddToTotals(outcome);
            terminal.ShowProgress($"{FileCount} checked, {_failedCount} failed");
        }

        terminal.PrintErrorLine(new StyledText(FormatSummary(), ExitCode == ExitCode.Success ? TextStyle.Green : TextStyle.Red));
    }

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

        if (_skippedPaths.Count > 0)
        {
            string hint = printsSkippedPaths ? "" : ", which --passed-over lists";
            summary += $"; {_skippedPaths.Count} passed over{hint}";
        }

        return summary;
    }

    private void WriteJson(Utf8JsonWriter json, IEnumerable<CheckOutcome> outcomes)
    {
        json.WriteStartObject();
        json.WriteObjectArray("files", outcomes, outcome =>
        {
            bool passed = AddToTotals(outcome);
            json.WriteString("path", outcome.Path);
            json.WriteBoolean("passed", passed);
            json.WriteString("failure", outcome.Failure);
            json.WriteFindings(outcome.Findings);
            json.Flush();
        });
        json.WriteObjectArray("passedOver", _skippedPaths, path =>
        {
            json.WriteString("path", path.Path);
            json.WriteString("reason", path.Reason);
        });
        json.WriteStartObject("summary");
        json.WriteNumber("files", FileCount);
        json.WriteNumber("passed", _passedCount);
        json.WriteNumber("failed", _failedCount);
        json.WriteNumber("unopened", _unopenedCount);
        json.WriteNumber("errors", _errorCount);
        json.WriteNumber("warnings", _warningCount);
        json.WriteNumber("passedOver", _skippedPaths.Count);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    /// <summary>Counts one input, and prints why it could not be opened if that is so. Returns whether it passed.</summary>
    private bool AddToTotals(CheckOutcome outcome)
    {
        if (outcome.Failure is not null)
        {
            terminal.PrintMessage(outcome.Failure);
            _unopenedCount++;
            return false;
        }

        int errors = outcome.Findings.Count(finding => finding.Severity == Severity.Error);
        bool passed = (isStrict ? outcome.Findings.Count : errors) == 0;
        _errorCount += errors;
        _warningCount += outcome.Findings.Count - errors;
        _passedCount += passed ? 1 : 0;
        _failedCount += passed ? 0 : 1;
        return passed;
    }
}
