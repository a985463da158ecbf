namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>Pairs the values of an edited list with the values in its source text, in linear time.</summary>
internal static class ListAligner
{
    /// <summary>
    /// Returns, for each new value, the index of the source value that it keeps or replaces, or -1 if it is inserted. The indexes
    /// ascend. The list is assumed to have grown or shrunk either at one point, or equally at both ends as a centred table does. The
    /// assumption that keeps more values wins.
    /// </summary>
    public static int[] Align<T>(ReadOnlySpan<T> sourceValues, ReadOnlySpan<T> values, Func<T, T, bool> areEqual)
    {
        int growth = values.Length - sourceValues.Length;
        int split = FindSplit(sourceValues, values, areEqual);

        int[] spliced = new int[values.Length];
        int[] centred = new int[values.Length];

        // This counts how many more values the centred alignment keeps than the one with a split.
        int centredAdvantage = 0;
        for (int index = 0; index < values.Length; index++)
        {
            spliced[index] =
                index < split ? index
                : index - growth >= split ? index - growth
                : -1;
            centred[index] = (uint)(index - (growth / 2)) < sourceValues.Length ? index - (growth / 2) : -1;
            if (growth != 0)
            {
                centredAdvantage +=
                    CountIfKept(sourceValues, centred[index], values[index], areEqual)
                    - CountIfKept(sourceValues, spliced[index], values[index], areEqual);
            }
        }

        return centredAdvantage > 0 ? centred : spliced;
    }

    /// <summary>
    /// Finds the point of insertion or removal that keeps the most values. Values before it keep their index, and values after it keep
    /// their distance from the end.
    /// </summary>
    private static int FindSplit<T>(ReadOnlySpan<T> sourceValues, ReadOnlySpan<T> values, Func<T, T, bool> areEqual)
    {
        int shorter = Math.Min(sourceValues.Length, values.Length);
        int growth = values.Length - sourceValues.Length;
        int split = shorter;

        // The gain is how many more values are kept with the split at the index than with the split at the end.
        int gain = 0;
        int bestGain = 0;
        for (int index = shorter - 1; growth != 0 && index >= 0; index--)
        {
            bool matchesFromEnd = areEqual(sourceValues[index - Math.Min(growth, 0)], values[index + Math.Max(growth, 0)]);
            bool matchesFromStart = areEqual(sourceValues[index], values[index]);
            gain += (matchesFromEnd ? 1 : 0) - (matchesFromStart ? 1 : 0);
            if (gain > bestGain)
            {
                split = index;
                bestGain = gain;
            }
        }

        return split;
    }

    private static int CountIfKept<T>(ReadOnlySpan<T> sourceValues, int sourceIndex, T value, Func<T, T, bool> areEqual) =>
        sourceIndex >= 0 && areEqual(sourceValues[sourceIndex], value) ? 1 : 0;
}
