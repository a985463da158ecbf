using System.Text.Json;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>One checked input. <paramref name="Failure"/> says why it could not be opened.</summary>
internal sealed record CheckOutcome(string Path, IReadOnlyList<Finding> Findings, string? Failure);

/// <summary>Prints outcomes as they come, and keeps only their totals.</summary>
internal sealed class CheckSummary(Terminal terminal, bool isStrict, bool listsPassedOver)
{
    private readonly List<PassedOverPath> _passedOver = [];
    private int _passed;
    private int _failed;
    private int _unopened;
    private int _errors;
    private int _warnings;

    public ExitCode ExitCode =>
        _unopened > 0 ? ExitCode.Trouble
        : _failed > 0 ? ExitCode.Negative
        : ExitCode.Success;

    private int Total => _passed + _failed + _unopened;

    public void PassOver(PassedOverPath path)
    {
        _passedOver.Add(path);
        if (listsPassedOver)
        {
            terminal.Print($"{path.Path}: passed over: {path.Reason}");
        }
    }

    public void Print(IEnumerable<CheckOutcome> outcomes, bool asJson)
    {
        if (asJson)
        {
            terminal.PrintJson(json => Write(json, outcomes));
            return;
        }

        foreach (CheckOutcome outcome in outcomes)
        {
            foreach (Phrase[] line in FindingPrinter.Lines(outcome.Findings))
            {
                terminal.Print(line);
            }

            Tally(outcome);
            terminal.ShowProgress($"{Total} checked, {_failed} failed");
        }

        string unopened = _unopened == 0 ? "" : $", {_unopened} could not be opened";
        string findings = _errors + _warnings == 0 ? "" : $" ({Wording.Count(_errors, "error")}, {Wording.Count(_warnings, "warning")})";
        string passedOver =
            _passedOver.Count == 0 ? "" : $"; {_passedOver.Count} passed over{(listsPassedOver ? "" : ", which --passed-over lists")}";
        string summary = $"{Wording.Count(Total, "file")} checked: {_passed} passed, {_failed} failed{unopened}{findings}{passedOver}";
        terminal.Report(new Phrase(summary, ExitCode == ExitCode.Success ? Ink.Green : Ink.Red));
    }

    private void Write(Utf8JsonWriter json, IEnumerable<CheckOutcome> outcomes)
    {
        json.WriteStartObject();
        json.WriteObjects(
            "files",
            outcomes,
            outcome =>
            {
                json.WriteString("path", outcome.Path);
                json.WriteBoolean("passed", Tally(outcome));
                json.WriteString("failure", outcome.Failure);
                json.WriteFindings(outcome.Findings);
                json.Flush();
            }
        );
        json.WriteObjects(
            "passedOver",
            _passedOver,
            path =>
            {
                json.WriteString("path", path.Path);
                json.WriteString("reason", path.Reason);
            }
        );
        json.WriteStartObject("summary");
        json.WriteNumber("files", Total);
        json.WriteNumber("passed", _passed);
        json.WriteNumber("failed", _failed);
        json.WriteNumber("unopened", _unopened);
        json.WriteNumber("errors", _errors);
        json.WriteNumber("warnings", _warnings);
        json.WriteNumber("passedOver", _passedOver.Count);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    /// <summary>Gives whether it passed.</summary>
    private bool Tally(CheckOutcome outcome)
    {
        if (outcome.Failure is not null)
        {
            terminal.Say(outcome.Failure);
            _unopened++;
            return false;
        }

        int errors = outcome.Findings.Count(finding => finding.Severity == Severity.Error);
        bool passed = (isStrict ? outcome.Findings.Count : errors) == 0;
        _errors += errors;
        _warnings += outcome.Findings.Count - errors;
        _passed += passed ? 1 : 0;
        _failed += passed ? 0 : 1;
        return passed;
    }
}
