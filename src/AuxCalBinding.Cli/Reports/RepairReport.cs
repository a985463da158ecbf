using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Prints the result of <c>auxcal repair</c> on standard error: every change, and then the errors that remain.</summary>
internal static class RepairReport
{
    public static void Print(
        IReadOnlyList<RepairChange> changes,
        IReadOnlyList<Finding> remaining,
        RepairOptions options,
        Terminal terminal
    )
    {
        foreach (RepairChange change in changes)
        {
            terminal.PrintErrorLine(new StyledText("repaired", TextStyle.Green), $" {change}");
        }

        Finding[] errors = [.. remaining.Where(finding => finding.Severity == Severity.Error)];
        IEnumerable<Finding> shownErrors = errors
            .GroupBy(error => error.Rule)
            .SelectMany(errorsOfRule => errorsOfRule.Take(FindingPrinter.MaxFindingsPerRule));
        foreach (Finding error in shownErrors)
        {
            terminal.PrintErrorLine(new StyledText("remaining", TextStyle.Red), $" {error.Rule}: {error.Message}");
        }

        string changeSummary =
            changes.Count == 0 ? "changed nothing in the data" : $"made {MessageText.FormatCount(changes.Count, "change")}";
        string errorSummary =
            errors.Length == 0 ? "no error remains" : $"the result still has {MessageText.FormatCount(errors.Length, "error")}";
        terminal.PrintMessage($"{changeSummary}; {errorSummary}");
        if (errors.Any(IsGapInPattern))
        {
            terminal.PrintMessage(
                options.FillGaps
                    ? "--fill-gaps replaces only short runs of NaN beside finite values in a pattern, "
                        + "and in an imaging beam only where the result is accurate to 0.05 dB"
                    : "--fill-gaps replaces NaNs in a pattern from their neighbours"
            );
        }
    }

    // A non-finite scalar does not count, because --fill-gaps fills only the values of patterns.
    private static bool IsGapInPattern(Finding error) =>
        error.Rule == XmlRules.NonFinite && error.Field?.EndsWith(ElementNames.Values, StringComparison.Ordinal) == true;
}
