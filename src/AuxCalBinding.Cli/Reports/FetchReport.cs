using System.Globalization;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>
/// Prints the results of <c>auxcal fetch</c> as they arrive. Each product's path goes to standard output, and everything else to standard
/// error.
/// </summary>
internal sealed class FetchReport(Terminal terminal)
{
    private ExitCode _exitCode;
    private bool _hasTimedOut;
    private string _lastProgressText = "";
    private int _fetchedCount;
    private int _alreadyPresentCount;
    private int _failedCount;

    public void AddResult(FetchResult result)
    {
        _lastProgressText = "";
        if (result.Failure is { } failure)
        {
            terminal.PrintMessage(failure.Message);

            // A product that the archive does not have is a negative result. Any other failure takes precedence over that.
            bool isOnlyNotFound = failure is FileNotFoundException && _exitCode != ExitCode.CannotRun;
            _exitCode = isOnlyNotFound ? ExitCode.NegativeResult : ExitCode.CannotRun;
            _failedCount++;
            _hasTimedOut |= failure.InnerException is OperationCanceledException;
            return;
        }

        FindingPrinter.PrintToStandardError(result.Findings, terminal);
        if (result.Warning is { } warning)
        {
            terminal.PrintWarning(warning);
        }

        terminal.PrintLine(result.Path!);
        if (result.WasPresent)
        {
            _alreadyPresentCount++;
        }
        else
        {
            _fetchedCount++;
        }
    }

    public void ShowProgress(FetchProgress progress)
    {
        string text =
            progress.Total == 0
                ? "reading the archive's list"
                : string.Create(
                    CultureInfo.InvariantCulture,
                    $"{progress.Done} of {MessageText.FormatCount(progress.Total, "product")}, {progress.Bytes / 1e6:F1} MB"
                );
        if (text != _lastProgressText)
        {
            _lastProgressText = text;
            terminal.ShowProgress(text);
        }
    }

    /// <summary>Prints advice if a request timed out, and the totals if there were several products. Returns the exit code.</summary>
    public ExitCode PrintSummary()
    {
        if (_hasTimedOut)
        {
            terminal.PrintMessage("if the archive is only slow, a longer --timeout may help");
        }

        if (_fetchedCount + _alreadyPresentCount + _failedCount > 1)
        {
            terminal.PrintMessage($"{_fetchedCount} fetched, {_alreadyPresentCount} already there, {_failedCount} failed");
        }

        return _exitCode;
    }
}
