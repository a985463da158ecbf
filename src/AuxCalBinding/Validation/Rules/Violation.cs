using System.Collections;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>Which numbers of an array have a fault.</summary>
internal sealed record FaultyNumbers(int First, BitArray All)
{
    public bool AreAmong(FaultyNumbers? others) =>
        Enumerable.Range(0, All.Length).All(index => !All[index] || (index < others?.All.Length && others.All[index]));
}

/// <summary>A broken rule, with what it takes to recognise it again after edits.</summary>
internal sealed class Violation(Fault fault, CalibrationParams record, string subject, string fieldName, FaultyNumbers? numbers)
{
    private readonly FaultyNumbers? _numbers = numbers;

    public Fault Fault => fault;

    // A record is the same if it is the same object, though renamed, or has the same name, though replaced by a copy.
    private (string Rule, string Field, object Owner)[] Keys => [(fault.Rule, fieldName, record), (fault.Rule, fieldName, subject)];

    /// <summary>Gives those that the loaded file did not have. Each old one excuses only one, so a fault cannot spread.</summary>
    public static IEnumerable<Violation> NewSince(IReadOnlyList<Violation> loaded, IReadOnlyList<Violation> current)
    {
        Dictionary<(string, string, object), Queue<Violation>> old = loaded
            .SelectMany(violation => violation.Keys, (violation, key) => (violation, key))
            .GroupBy(pair => pair.key, pair => pair.violation)
            .ToDictionary(group => group.Key, group => new Queue<Violation>(group));
        HashSet<Violation> used = [];
        return [.. current.Where(violation => !violation.Keys.Any(key => TryExcuse(violation, old.GetValueOrDefault(key), used)))];
    }

    private static bool TryExcuse(Violation violation, Queue<Violation>? candidates, HashSet<Violation> used)
    {
        while (candidates?.TryPeek(out Violation? old) == true)
        {
            if (!used.Contains(old))
            {
                return violation._numbers?.AreAmong(old._numbers) != false && used.Add(old);
            }

            candidates.Dequeue();
        }

        return false;
    }
}
