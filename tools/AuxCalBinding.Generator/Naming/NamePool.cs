namespace AuxCalBinding.Generator.Naming;

/// <summary>Hands out names that are unique within one scope.</summary>
internal sealed class NamePool(params IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = [.. reserved];

    /// <summary>
    /// Returns an endless sequence: the candidates, and then the first candidate with 2, 3 and so on appended. A name that ends in
    /// a digit gets an underscore, as in Name1_2.
    /// </summary>
    public static IEnumerable<string> WithNumberedFallbacks(IReadOnlyList<string> candidates)
    {
        string stem = char.IsDigit(candidates[0][^1]) ? candidates[0] + "_" : candidates[0];
        return candidates.Concat(Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{stem}{number}"));
    }

    /// <summary>Reserves and returns the first candidate that is free. If none is, the first candidate gets a number.</summary>
    public string Reserve(params IReadOnlyList<string> candidates)
    {
        string name = WithNumberedFallbacks(candidates).First(candidate => !_taken.Contains(candidate));
        _taken.Add(name);
        return name;
    }
}
