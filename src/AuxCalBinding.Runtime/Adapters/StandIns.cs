namespace AuxCalBinding.Runtime;

/// <summary>
/// Arrays of ones that a checking pass puts in place of values that it has parsed and dropped. Nobody writes to them. An array
/// that is all zeros is never dropped, so a rule can still tell it from the others.
/// </summary>
internal static class StandIns<T>
{
    private const int LongestKept = 1 << 16;

    // A file has few lengths. A lost race only costs an allocation.
    private static readonly T[]?[] ByLength = new T[31][];

    public static T[] OfLength(int length, T one)
    {
        if (length > LongestKept)
        {
            return Filled(length, one);
        }

        ref T[]? slot = ref ByLength[length % ByLength.Length];
        return slot is { } known && known.Length == length ? known : slot = Filled(length, one);
    }

    // A plain loop, since compiling the BCL's generic ways for this would slow the start of a check.
    private static T[] Filled(int length, T value)
    {
        var values = new T[length];
        for (int index = 0; index < length; index++)
        {
            values[index] = value;
        }

        return values;
    }
}
