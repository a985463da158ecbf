namespace AuxCalBinding.Features.Checking;

/// <summary>
/// Passes the ignored findings and the notes of one call to the caller's callbacks. At the end of the call, it adds a note for each
/// ignore entry that had no effect.
/// </summary>
internal sealed class CheckNotifier(CheckOptions? options)
{
    private readonly IgnoreList _ignoreList = options?.IgnoreList ?? IgnoreList.Empty;
    private readonly HashSet<IgnoreEntry> _usedEntries = [];
    private readonly HashSet<IgnoreEntry> _refusedEntries = [];

    /// <summary>Notifies the caller of a call that checks only one input, and returns the findings that count.</summary>
    public static IReadOnlyList<Finding> NotifyOfOnlyResult(CheckResult result, CheckOptions? options)
    {
        var notifier = new CheckNotifier(options);
        notifier.Notify(result.Findings, result.Ignored, result.Notes);
        notifier.NotifyOfUnusedEntries();
        return result.Findings;
    }

    public void Notify(CheckReport report) =>
        Notify(report.Findings, report.Ignored, report.Notes.Select(note => $"{report.Path}: {note}"));

    public void NotifyOfUnusedEntries()
    {
        foreach (IgnoreEntry entry in _ignoreList.Entries.Except(_usedEntries))
        {
            string reason = _refusedEntries.Contains(entry) ? "matches only findings that cannot be ignored" : "matches no finding";
            options?.OnNote?.Invoke($"the ignore entry {entry} {reason}");
        }
    }

    private void Notify(IEnumerable<Finding> findings, IEnumerable<Finding> ignored, IEnumerable<string> notes)
    {
        _refusedEntries.UnionWith(findings.SelectMany(_ignoreList.FindMatches));
        foreach (Finding finding in ignored)
        {
            _usedEntries.UnionWith(_ignoreList.FindMatches(finding));
            options?.OnIgnored?.Invoke(finding);
        }

        foreach (string note in notes)
        {
            options?.OnNote?.Invoke(note);
        }
    }
}
