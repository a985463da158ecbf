namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>Pairs the values of an edited list with the values in its source text, in linear time.</summary>
internal static class Alignment
{
    /// <summary>
    /// Returns, for each new value, the index of the source value that it keeps or replaces, or -1 if it is inserted. The indexes
    /// ascend. The list is assumed to have grown or shrunk either at one point, or equally at both ends as a centred table does. The
    /// assumption that keeps more values wins.
    /// </summary>
    public static int[] Of<T>(ReadOnlySpan<T> old, ReadOnlySpan<T> values, Func<T, T, bool> same)
    {
        int growth = values.Length - old.Length;
        int split = FindSplit(old, values, same);

        int[] spliced = new int[values.Length];
        int[] centred = new int[values.Length];

        // This counts how many more values the centred alignment keeps than the one with a split.
        int lead = 0;
        for (int index = 0; index < values.Length; index++)
        {
            spliced[index] =
                index < split ? index
                : index - growth >= split ? index - growth
                : -1;
            centred[index] = (uint)(index - (growth / 2)) < old.Length ? index - (growth / 2) : -1;
            if (growth != 0)
            {
                lead += Keeps(old, centred[index], values[index], same) - Keeps(old, spliced[index], values[index], same);
            }
        }

        return lead > 0 ? centred : spliced;
    }

    /// <summary>
    /// Finds the point of insertion or removal that keeps the most values. Values before it keep their index, and values after it keep
    /// their distance from the end.
    /// </summary>
    private static int FindSplit<T>(ReadOnlySpan<T> old, ReadOnlySpan<T> values, Func<T, T, bool> same)
    {
        int shorter = Math.Min(old.Length, values.Length);
        int growth = values.Length - old.Length;
        int split = shorter;

        // The gain is how many more values are kept with the split at the index than with the split at the end.
        int gain = 0;
        int bestGain = 0;
        for (int index = shorter - 1; growth != 0 && index >= 0; index--)
        {
            bool matchesFromEnd = same(old[index - Math.Min(growth, 0)], values[index + Math.Max(growth, 0)]);
            bool matchesFromStart = same(old[index], values[index]);
            gain += (matchesFromEnd ? 1 : 0) - (matchesFromStart ? 1 : 0);
            if (gain > bestGain)
            {
                split = index;
                bestGain = gain;
            }
        }

        return split;
    }

    private static int Keeps<T>(ReadOnlySpan<T> old, int origin, T value, Func<T, T, bool> same) =>
        origin >= 0 && same(old[origin], value) ? 1 : 0;
}
