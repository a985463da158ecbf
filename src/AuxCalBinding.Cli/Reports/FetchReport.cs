using System.Globalization;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Prints each product's path as it arrives, and all else as messages.</summary>
internal sealed class FetchReport(Terminal terminal)
{
    private ExitCode _code;
    private bool _hasTimedOut;
    private string _shown = "";
    private (int Fetched, int Present, int Failed) _counts;

    public void Add(FetchResult result)
    {
        _shown = "";
        if (result.Failure is { } failure)
        {
            terminal.Say(failure.Message);
            _code = failure is FileNotFoundException && _code != ExitCode.Trouble ? ExitCode.Negative : ExitCode.Trouble;
            _counts.Failed++;
            _hasTimedOut |= failure.InnerException is OperationCanceledException;
            return;
        }

        FindingPrinter.ToError(result.Findings, terminal);
        if (result.Warning is { } warning)
        {
            terminal.Warn(warning);
        }

        terminal.Print(result.Path!);
        (result.WasPresent ? ref _counts.Present : ref _counts.Fetched)++;
    }

    public void Show(FetchProgress progress)
    {
        string text =
            progress.Total == 0
                ? "reading the archive's list"
                : string.Create(
                    CultureInfo.InvariantCulture,
                    $"{progress.Done} of {Wording.Count(progress.Total, "product")}, {progress.Bytes / 1e6:F1} MB"
                );
        if (text != _shown)
        {
            terminal.ShowProgress(_shown = text);
        }
    }

    /// <summary>Prints advice after a time-out, and the totals if there were several products.</summary>
    public ExitCode Finish()
    {
        if (_hasTimedOut)
        {
            terminal.Say("if the archive is only slow, a longer --timeout may help");
        }

        if (_counts.Fetched + _counts.Present + _counts.Failed > 1)
        {
            terminal.Say($"{_counts.Fetched} fetched, {_counts.Present} already there, {_counts.Failed} failed");
        }

        return _code;
    }
}
