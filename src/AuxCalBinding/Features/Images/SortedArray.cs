namespace AuxCalBinding.Features.Images;

/// <summary>Searches an array that is sorted in ascending order and is not empty.</summary>
internal static class SortedArray
{
    /// <summary>Finds the indexes on both sides of a value. They are equal if the value is in the array or lies beyond its ends.</summary>
    public static (int Below, int Above) FindNeighbours<T>(T[] sorted, T value)
        where T : IComparable<T>
    {
        int index = sorted.AsSpan().BinarySearch(value);
        if (index >= 0)
        {
            return (index, index);
        }

        int insertionIndex = ~index;
        return (Math.Max(insertionIndex - 1, 0), Math.Min(insertionIndex, sorted.Length - 1));
    }
}
