using System.Numerics;

namespace AuxCalBinding.Runtime;

/// <summary>
/// Arrays of ones that a checking pass puts in place of values that it has parsed and dropped. Nobody writes to them. An array
/// that is all zeros is never dropped, so a rule can still tell it from the others.
/// </summary>
internal static class StandIns<T>
    where T : INumberBase<T>
{
    private const int LongestKept = 1 << 16;

    // A file has few lengths. A lost race only costs an allocation.
    private static readonly T[]?[] ByLength = new T[31][];

    public static T[] OfLength(int length)
    {
        if (length > LongestKept)
        {
            return Ones(length);
        }

        ref T[]? slot = ref ByLength[length % ByLength.Length];
        return slot is { } known && known.Length == length ? known : slot = Ones(length);
    }

    private static T[] Ones(int length) => [.. Enumerable.Repeat(T.One, length)];
}
