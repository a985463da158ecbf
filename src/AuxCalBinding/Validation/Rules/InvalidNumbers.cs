using System.Collections;

namespace AuxCalBinding.Validation.Rules;

/// <summary>The numbers of an array that break a rule.</summary>
/// <param name="FirstIndex">The index of the first such number.</param>
/// <param name="Mask">One bit for each number of the array, which is set if that number breaks the rule.</param>
internal sealed record InvalidNumbers(int FirstIndex, BitArray Mask)
{
    /// <summary>Whether every index that is marked here is also marked in <paramref name="other"/>.</summary>
    public bool IsSubsetOf(InvalidNumbers? other) =>
        Enumerable.Range(0, Mask.Length).Where(Mask.Get).All(index => other is not null && index < other.Mask.Length && other.Mask[index]);
}
