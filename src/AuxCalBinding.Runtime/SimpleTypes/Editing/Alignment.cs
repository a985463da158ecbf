namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>Pairs the values of an edited list with those that it had, in linear time.</summary>
internal static class Alignment
{
    /// <summary>
    /// Gives for each new value the index of the old one that it keeps or replaces, or -1; the indexes rise. A list is taken
    /// to grow or shrink in one spot, or equally at both ends as a centred table does, whichever keeps more values.
    /// </summary>
    public static int[] Of<T>(ReadOnlySpan<T> old, ReadOnlySpan<T> values, Func<T, T, bool> same)
    {
        int shorter = Math.Min(old.Length, values.Length);
        int growth = values.Length - old.Length;

        // Values before the split keep their index, and values after it their distance from the end.
        int split = shorter;
        int kept = 0;
        int mostKept = 0;
        for (int index = shorter - 1; growth != 0 && index >= 0; index--)
        {
            kept +=
                (same(old[index - Math.Min(growth, 0)], values[index + Math.Max(growth, 0)]) ? 1 : 0)
                - (same(old[index], values[index]) ? 1 : 0);
            (split, mostKept) = kept > mostKept ? (index, kept) : (split, mostKept);
        }

        int[] spliced = new int[values.Length];
        int[] centred = new int[values.Length];
        int lead = 0;
        for (int index = 0; index < values.Length; index++)
        {
            spliced[index] =
                index < split ? index
                : index - growth >= split ? index - growth
                : -1;
            centred[index] = (uint)(index - (growth / 2)) < old.Length ? index - (growth / 2) : -1;
            lead += growth == 0 ? 0 : Keeps(old, centred[index], values[index], same) - Keeps(old, spliced[index], values[index], same);
        }

        return lead > 0 ? centred : spliced;
    }

    private static int Keeps<T>(ReadOnlySpan<T> old, int origin, T value, Func<T, T, bool> same) =>
        origin >= 0 && same(old[origin], value) ? 1 : 0;
}
