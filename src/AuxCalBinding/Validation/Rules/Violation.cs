using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>
/// A broken rule, with enough context to recognise it again after the model has been edited. A save uses that to accept the errors that
/// the loaded file already had, and to refuse new ones.
/// </summary>
/// <param name="diagnostic">What is wrong, and where.</param>
/// <param name="record">The record that breaks the rule.</param>
/// <param name="owner">The object that holds the element: the record itself, or one of its patterns.</param>
/// <param name="subject">
/// The place in a file that the owner was loaded from. For a rule that compares records, it is their common name or their mode.
/// </param>
/// <param name="fieldName">The path of the element within the record.</param>
/// <param name="numbers">The numbers of an array that break the rule, or null if the element as a whole does.</param>
internal sealed class Violation(
    Diagnostic diagnostic,
    CalibrationParams record,
    object owner,
    object subject,
    string fieldName,
    InvalidNumbers? numbers
)
{
    private readonly InvalidNumbers? _numbers = numbers;

    public Diagnostic Diagnostic => diagnostic;

    // Two violations match if they share a key. The first key recognises a record that was renamed, because the objects are the same. The
    // second recognises an owner that was moved, or replaced by a copy, because it has the same origin. A record or a pattern that is new
    // or from another file shares neither.
    private (string Rule, string Field, object Owner)[] Keys =>
        [(diagnostic.Rule, fieldName, (record, owner)), (diagnostic.Rule, fieldName, subject)];

    /// <summary>
    /// Gives the current violations that the loaded file did not have. Each loaded violation matches at most one current violation, so
    /// an error that is copied to another record counts as new.
    /// </summary>
    public static IEnumerable<Violation> FindNew(IReadOnlyList<Violation> loaded, IReadOnlyList<Violation> current)
    {
        Dictionary<(string, string, object), Queue<Violation>> loadedByKey = loaded
            .SelectMany(violation => violation.Keys, (violation, key) => (violation, key))
            .GroupBy(pair => pair.key, pair => pair.violation)
            .ToDictionary(group => group.Key, group => new Queue<Violation>(group));
        HashSet<Violation> matched = [];

        // Owners are matched as objects first, so that a copy does not use up the error of its original.
        List<Violation> unmatchedByRecord = [.. current.Where(violation => !TryMatch(violation, violation.Keys[0]))];
        return [.. unmatchedByRecord.Where(violation => !TryMatch(violation, violation.Keys[1]))];

        bool TryMatch(Violation violation, (string, string, object) key)
        {
            Violation? candidate = FindFirstUnmatched(loadedByKey.GetValueOrDefault(key), matched);
            return candidate is not null && violation.IsNoWorseThan(candidate) && matched.Add(candidate);
        }
    }

    // Matched violations are dropped from the queue, so that many violations with one key do not take quadratic time.
    private static Violation? FindFirstUnmatched(Queue<Violation>? candidates, HashSet<Violation> matched)
    {
        while (candidates is { Count: > 0 })
        {
            if (!matched.Contains(candidates.Peek()))
            {
                return candidates.Peek();
            }

            candidates.Dequeue();
        }

        return null;
    }

    private bool IsNoWorseThan(Violation loaded) => _numbers is null || _numbers.IsSubsetOf(loaded._numbers);
}
