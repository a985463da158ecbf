namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>
/// Collects the diagnostics of one pass over a document. After <see cref="MostPerRule"/> diagnostics of one rule, further ones
/// are only counted, so that a badly broken file cannot use up memory.
/// </summary>
internal sealed class FaultLog
{
    public const int MostPerRule = 100;

    private readonly List<Fault> _faults = [];

    // Fatal and other diagnostics are counted apart, so that the limit cannot hide the first fatal one.
    private readonly Dictionary<(string Rule, bool IsFatal), (int Count, Fault? FirstUnlisted)> _tallies = [];

    /// <summary>
    /// The number of diagnostics that were ever added. Callers compare it before and after a step to see if that failed.
    /// </summary>
    public int Count { get; private set; }

    public int FatalCount { get; private set; }

    public bool HasErrors { get; private set; }

    /// <summary>The offset of the latest error in XML syntax or encoding, or -1 if there was none.</summary>
    public int LatestMarkupFault { get; private set; } = -1;

    public void Add(Fault fault)
    {
        if (fault.Rule is XmlRules.Malformed or XmlRules.Declaration or XmlRules.Encoding)
        {
            LatestMarkupFault = fault.Offset;
        }

        Count++;
        HasErrors |= fault.Severity == Severity.Error;
        if (fault.IsFatal)
        {
            FatalCount++;
        }

        (int count, Fault? firstUnlisted) = _tallies.GetValueOrDefault((fault.Rule, fault.IsFatal));
        if (count < MostPerRule)
        {
            _faults.Add(fault);
        }
        else
        {
            firstUnlisted ??= fault;
        }

        _tallies[(fault.Rule, fault.IsFatal)] = (count + 1, firstUnlisted);
    }

    /// <summary>
    /// Returns the diagnostics that this log has more often than <paramref name="other"/> does. They are compared by rule and message,
    /// not by position. A save uses this to tell new errors from pre-existing ones.
    /// </summary>
    public IEnumerable<Fault> Beyond(FaultLog other)
    {
        var excused = other._faults.CountBy(fault => (fault.Rule, fault.Text)).ToDictionary();
        foreach (Fault fault in _faults)
        {
            // If the other log went over the limit, it does not list all its messages. Only the totals below can then be compared.
            int otherCount = other._tallies.GetValueOrDefault((fault.Rule, fault.IsFatal)).Count;
            if (otherCount > MostPerRule)
            {
                continue;
            }

            int unmatched = excused.GetValueOrDefault((fault.Rule, fault.Text));
            if (unmatched > 0)
            {
                excused[(fault.Rule, fault.Text)] = unmatched - 1;
            }
            else
            {
                yield return fault;
            }
        }

        foreach (((string, bool) kind, (int count, Fault? firstUnlisted)) in _tallies)
        {
            if (firstUnlisted is not null && count > other._tallies.GetValueOrDefault(kind).Count)
            {
                yield return firstUnlisted;
            }
        }
    }

    /// <summary>Removes the diagnostics of a rule, for a caller that reports them in more detail itself. Fatal ones are kept.</summary>
    public void Withdraw(string rule)
    {
        if (_tallies.Remove((rule, IsFatal: false)))
        {
            _faults.RemoveAll(fault => fault.Rule == rule && !fault.IsFatal);
        }
    }

    /// <summary>Converts the diagnostics to findings, in the order of the text.</summary>
    /// <param name="path">The file, or null for a stream or a model.</param>
    /// <param name="text">The UTF-8 text that the offsets point into.</param>
    /// <param name="nameOf">Names an element in the terms of one schema. Without it, elements are named by their XML path.</param>
    public IReadOnlyList<Finding> ToFindings(string? path, ReadOnlySpan<byte> text, Func<Place, PlaceName>? nameOf = null)
    {
        if (_faults.Count == 0)
        {
            return [];
        }

        List<Finding> findings = [];
        var cursor = new LineCursor(text);
        foreach (Fault fault in _faults.Concat(Summaries()).OrderBy(fault => fault.Offset))
        {
            PlaceName name = default;
            if (fault.Place is { } element)
            {
                name = nameOf?.Invoke(element) ?? element.ByPath();
            }

            string label = string.Join(", ", new[] { name.Label, fault.Item }.Where(part => !string.IsNullOrEmpty(part)));
            (int line, int column) = fault.Offset < 0 ? (0, 0) : cursor.MoveTo(fault.Offset);
            findings.Add(
                new Finding(fault.Rule, fault.Severity, label.Length == 0 ? fault.Text : $"{label}: {fault.Text}")
                {
                    Path = path,
                    Line = line,
                    Column = column,
                    Record = name.Record,
                    Field = name.Field,
                    IsFatal = fault.IsFatal,
                }
            );
        }

        return findings;
    }

    /// <summary>Returns one diagnostic for each rule that went over the limit, which says how many were not listed.</summary>
    private IEnumerable<Fault> Summaries()
    {
        foreach ((int count, Fault? firstUnlisted) in _tallies.Values)
        {
            if (firstUnlisted is not null)
            {
                string times = Wording.Count(count - MostPerRule, "more time");
                string text = $"this rule is broken {times} from here on; the first {MostPerRule} are listed";
                yield return firstUnlisted with
                {
                    Text = text,
                    Place = null,
                    Item = null,
                };
            }
        }
    }
}
