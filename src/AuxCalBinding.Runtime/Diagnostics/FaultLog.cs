using System.Runtime.InteropServices;

namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>Collects the faults of one pass. Past a cap, those of a rule are only counted, so that memory stays bounded.</summary>
internal sealed class FaultLog
{
    public const int MostPerRule = 100;

    private readonly List<Fault> _faults = [];
    private readonly Dictionary<(string Rule, bool IsFatal), (int Count, Fault? FirstUnlisted)> _tallies = [];

    /// <summary>How many faults were ever added; callers compare it before and after a step.</summary>
    public int Count { get; private set; }

    public int FatalCount { get; private set; }

    public bool HasErrors { get; private set; }

    /// <summary>The offset of the latest fault in XML's own syntax, or -1.</summary>
    public int LatestMarkupFault { get; private set; } = -1;

    public void Add(Fault fault)
    {
        LatestMarkupFault = fault.Rule is XmlRules.Malformed or XmlRules.Declaration or XmlRules.Encoding
            ? fault.Offset
            : LatestMarkupFault;
        Count++;
        HasErrors |= fault.Severity == Severity.Error;
        FatalCount += fault.IsFatal ? 1 : 0;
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

    /// <summary>The faults that another log does not have as often, wherever they are.</summary>
    public IEnumerable<Fault> Beyond(FaultLog other)
    {
        var excused = other._faults.CountBy(fault => (fault.Rule, fault.Text)).ToDictionary();
        foreach (Fault fault in _faults)
        {
            // Past the cap, a fault may have moved into the list, so only the totals can be compared.
            int before = other._tallies.GetValueOrDefault((fault.Rule, fault.IsFatal)).Count;
            if (before <= MostPerRule && CollectionsMarshal.GetValueRefOrAddDefault(excused, (fault.Rule, fault.Text), out _)-- <= 0)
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

    /// <summary>Drops the faults of a rule that the caller reports in more detail. Fatal ones stay.</summary>
    public void Withdraw(string rule)
    {
        if (_tallies.Remove((rule, false)))
        {
            _faults.RemoveAll(fault => fault.Rule == rule && !fault.IsFatal);
        }
    }

    /// <summary>Gives the findings in the order of the text.</summary>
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
            PlaceName name = fault.Place is null ? default : nameOf?.Invoke(fault.Place) ?? fault.Place.ByPath();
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

    private IEnumerable<Fault> Summaries()
    {
        foreach ((int count, Fault? firstUnlisted) in _tallies.Values)
        {
            if (firstUnlisted is not null)
            {
                string text =
                    $"this rule is broken {Wording.Count(count - MostPerRule, "more time")} from here on; the first {MostPerRule} are listed";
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
