namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>
/// Collects the diagnostics of one pass over a document. After <paramref name="maxListedPerRule"/> diagnostics of one rule, further ones
/// are only counted, so that a badly broken file cannot use up memory.
/// </summary>
internal sealed class DiagnosticLog(int maxListedPerRule = DiagnosticLog.MaxListedPerRule)
{
    public const int MaxListedPerRule = 100;

    private readonly List<Diagnostic> _diagnostics = [];

    // Fatal and other diagnostics are counted apart, so that the limit cannot hide the first fatal one.
    private readonly Dictionary<(string Rule, bool IsFatal), (int Count, Diagnostic? FirstUnlisted)> _countsByRule = [];

    /// <summary>
    /// The number of diagnostics that were ever added. Callers compare it before and after a step to see if that failed.
    /// </summary>
    public int Count { get; private set; }

    public int FatalCount { get; private set; }

    /// <summary>Every error that is not fatal, including those beyond the limit. A loaded text keeps these for saving.</summary>
    public List<ErrorSite> ErrorSites { get; } = [];

    /// <summary>Is called with every error, including those beyond the limit.</summary>
    public Action<Diagnostic>? OnError { get; init; }

    /// <summary>The offset of the latest error in XML syntax or encoding, or -1 if there was none.</summary>
    public int LatestSyntaxErrorOffset { get; private set; } = -1;

    public void Add(Diagnostic diagnostic)
    {
        if (diagnostic.Rule is XmlRules.Malformed or XmlRules.Declaration or XmlRules.Encoding)
        {
            LatestSyntaxErrorOffset = diagnostic.Offset;
        }

        Count++;
        if (diagnostic.IsFatal)
        {
            FatalCount++;
        }
        else if (diagnostic.Severity == Severity.Error)
        {
            ErrorSites.Add(ErrorSite.Of(diagnostic));
        }

        if (diagnostic.Severity == Severity.Error)
        {
            OnError?.Invoke(diagnostic);
        }

        (int count, Diagnostic? firstUnlisted) = _countsByRule.GetValueOrDefault((diagnostic.Rule, diagnostic.IsFatal));
        if (count < maxListedPerRule)
        {
            _diagnostics.Add(diagnostic);
        }
        else
        {
            firstUnlisted ??= diagnostic;
        }

        _countsByRule[(diagnostic.Rule, diagnostic.IsFatal)] = (count + 1, firstUnlisted);
    }

    /// <summary>Removes the diagnostics of a rule, for a caller that reports them in more detail itself. Fatal ones are kept.</summary>
    public void RemoveNonFatal(string rule)
    {
        if (_countsByRule.Remove((rule, IsFatal: false)))
        {
            _diagnostics.RemoveAll(diagnostic => diagnostic.Rule == rule && !diagnostic.IsFatal);
        }
    }

    /// <summary>Converts the diagnostics to findings, in the order of the text.</summary>
    /// <param name="path">The file, or null for a stream or a model.</param>
    /// <param name="text">The UTF-8 text that the offsets point into.</param>
    /// <param name="describeElement">Names an element in the terms of one schema. Without it, elements are named by their XML path.</param>
    public IReadOnlyList<Finding> ToFindings(
        string? path,
        ReadOnlySpan<byte> text,
        Func<ElementPath, ElementDescription>? describeElement = null
    )
    {
        if (_diagnostics.Count == 0)
        {
            return [];
        }

        List<Finding> findings = [];
        var cursor = new LineCursor(text);
        foreach (Diagnostic diagnostic in _diagnostics.Concat(SummarizeUnlisted()).OrderBy(diagnostic => diagnostic.Offset))
        {
            ElementDescription name = default;
            if (diagnostic.ElementPath is { } element)
            {
                name = describeElement?.Invoke(element) ?? element.Describe();
            }

            string label = string.Join(", ", new[] { name.Label, diagnostic.ArrayItem }.Where(part => !string.IsNullOrEmpty(part)));
            (int line, int column) = diagnostic.Offset < 0 ? (0, 0) : cursor.MoveTo(diagnostic.Offset);
            findings.Add(
                new Finding(diagnostic.Rule, diagnostic.Severity, label.Length == 0 ? diagnostic.Message : $"{label}: {diagnostic.Message}")
                {
                    Path = path,
                    Line = line,
                    Column = column,
                    Record = name.Record,
                    Field = name.Field,
                    MissingRecords = diagnostic.MissingRecords,
                    IsFatal = diagnostic.IsFatal,
                }
            );
        }

        return findings;
    }

    /// <summary>Returns one diagnostic for each rule that went over the limit, which says how many were not listed.</summary>
    private IEnumerable<Diagnostic> SummarizeUnlisted()
    {
        foreach ((int count, Diagnostic? firstUnlisted) in _countsByRule.Values)
        {
            if (firstUnlisted is not null)
            {
                string times = MessageText.FormatCount(count - maxListedPerRule, "more time");
                string text = $"this rule is broken {times} from here on; the first {maxListedPerRule} are listed";
                yield return firstUnlisted with
                {
                    Message = text,
                    ElementPath = null,
                    ArrayItem = null,
                    MissingRecords = null,
                };
            }
        }
    }
}
