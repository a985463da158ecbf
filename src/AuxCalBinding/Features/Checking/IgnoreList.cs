namespace AuxCalBinding.Features.Checking;

/// <summary>The parsed form of <see cref="CheckOptions.Ignore"/>. It tells which findings the user has accepted.</summary>
internal sealed class IgnoreList
{
    // Beyond the usual limit, the findings of a rule are merged into one that belongs to no record, so no scope could be applied to
    // them. This limit is far above the number of fields in a product, and still bounds the memory for a badly broken file.
    private const int MaxListedPerRule = 10_000;

    /// <exception cref="ArgumentException">A rule or a scope is unknown.</exception>
    public IgnoreList(IEnumerable<string> texts)
    {
        ArgumentNullException.ThrowIfNull(texts);
        Texts = [.. texts];
        Entries = [.. Texts.Select(IgnoreEntry.Parse).Distinct()];
    }

    public static IgnoreList Empty { get; } = new([]);

    /// <summary>The entries as the user wrote them.</summary>
    public IReadOnlyList<string> Texts { get; }

    public IReadOnlyList<IgnoreEntry> Entries { get; }

    /// <summary>Returns limits under which the findings are listed one by one, so that each can be compared with the entries.</summary>
    public ReadLimits AdjustLimits(ReadLimits limits) => Entries.Count == 0 ? limits : limits with { MaxListedPerRule = MaxListedPerRule };

    /// <summary>Whether a finding is ignored. One that keeps a file from being read never is.</summary>
    public bool Accepts(Finding finding) => !finding.IsFatal && FindMatches(finding).Length > 0;

    /// <summary>Returns the findings that are not ignored.</summary>
    public Finding[] RemoveAccepted(IEnumerable<Finding> findings) => [.. findings.Where(finding => !Accepts(finding))];

    /// <summary>Moves the accepted findings of a result to <see cref="CheckResult.Ignored"/>.</summary>
    public CheckResult Apply(CheckResult result) =>
        Entries.Count == 0
            ? result
            : result with
            {
                Findings = RemoveAccepted(result.Findings),
                Ignored = [.. result.Findings.Where(Accepts)],
            };

    /// <summary>Returns the entries that match a finding. One about several missing records matches only if all are named.</summary>
    public IgnoreEntry[] FindMatches(Finding finding)
    {
        IgnoreEntry[] entriesOfRule = [.. Entries.Where(entry => entry.Rule == finding.Rule)];
        string[] missingRecords = finding.MissingRecords?.Split(',') ?? [];
        bool areAllNamed = missingRecords.All(record => entriesOfRule.Any(entry => entry.CoversRecord(record)));
        return Array.FindAll(entriesOfRule, entry => entry.Matches(finding) || (areAllNamed && missingRecords.Any(entry.CoversRecord)));
    }
}
