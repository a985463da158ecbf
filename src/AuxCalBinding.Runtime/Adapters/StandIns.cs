namespace AuxCalBinding.Runtime;

/// <summary>Arrays of zeros that a checking pass puts in place of values that it has parsed and dropped. Nobody writes to them.</summary>
internal static class StandIns<T>
{
    private const int LongestKept = 1 << 16;

    // A file has few lengths. A lost race only costs an allocation.
    private static readonly T[]?[] ByLength = new T[31][];

    public static T[] OfLength(int length)
    {
        if (length > LongestKept)
        {
            return new T[length];
        }

        ref T[]? slot = ref ByLength[length % ByLength.Length];
        return slot is { } known && known.Length == length ? known : slot = new T[length];
    }
}
