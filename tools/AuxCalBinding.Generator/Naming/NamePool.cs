namespace AuxCalBinding.Generator.Naming;

/// <summary>Hands out names that are unique within one scope.</summary>
internal sealed class NamePool(params IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = [.. reserved];

    /// <summary>The candidates, and then the first of them with a rising number.</summary>
    public static IEnumerable<string> Endless(IReadOnlyList<string> candidates) =>
        candidates.Concat(
            Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{candidates[0]}{(char.IsDigit(candidates[0][^1]) ? "_" : "")}{number}")
        );

    public string Take(params IReadOnlyList<string> candidates) => Endless(candidates).First(_taken.Add);
}
