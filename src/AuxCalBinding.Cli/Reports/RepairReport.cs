using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Lists every change, and then the errors that are left.</summary>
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
            terminal.Report(new Phrase("mended", Ink.Green), $" {change}");
        }

        Finding[] errors = [.. remaining.Where(finding => finding.Severity == Severity.Error)];
        foreach (Finding error in errors.GroupBy(error => error.Rule).SelectMany(rule => rule.Take(FindingPrinter.MostPerRule)))
        {
            terminal.Report(new Phrase("left", Ink.Red), $" {error.Rule}: {error.Message}");
        }

        string made = changes.Count == 0 ? "changed nothing in the data" : $"made {Wording.Count(changes.Count, "change")}";
        string left = errors.Length == 0 ? "no error remains" : $"the result still has {Wording.Count(errors.Length, "error")}";
        terminal.Say($"{made}; {left}");
        if (errors.Any(IsGapInPattern))
        {
            terminal.Say(
                options.FillGaps
                    ? "--fill-gaps replaces only short runs of NaN beside finite values in a pattern, "
                        + "and in an imaging beam only what is good to 0.05 dB"
                    : "--fill-gaps replaces NaNs in a pattern from their neighbours"
            );
        }
    }

    // --fill-gaps cannot help a scalar.
    private static bool IsGapInPattern(Finding error) =>
        error.Rule == XmlRules.NonFinite && error.Field?.EndsWith(Elements.Values, StringComparison.Ordinal) == true;
}
