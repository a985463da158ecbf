namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>
/// Finds where matching a list by value is a guess. If 1 2 3 has become 2 3 4, then either each value was edited in place, or the first
/// was removed and one was appended. A list that was only reordered, shortened or extended leaves no such doubt.
/// </summary>
internal static class ShiftDetector
{
    /// <summary>Returns a source value that is assumed to have moved, where an edit in place would give another result, or -1.</summary>
    /// <param name="sourceIndexes">For each value, the index of the equal source value that it is matched with, or -1.</param>
    /// <param name="sourceCount">The number of source values.</param>
    /// <param name="getDetail">Returns what a source value has that would move with it, such as its time zone or its comments.</param>
    public static int FindDoubtfulMove(int[] sourceIndexes, int sourceCount, Func<int, string> getDetail)
    {
        int matchedCount = sourceIndexes.Count(sourceIndex => sourceIndex >= 0);
        if (matchedCount == sourceIndexes.Length || matchedCount == sourceCount)
        {
            return -1;
        }

        int growth = sourceIndexes.Length - sourceCount;
        for (int index = 0; index < Math.Min(sourceIndexes.Length, sourceCount); index++)
        {
            // A value has stayed in place if it has kept its distance from either end of the list.
            int sourceIndex = sourceIndexes[index];
            bool hasMoved = sourceIndex >= 0 && sourceIndex != index && sourceIndex != index - growth;
            if (hasMoved && getDetail(sourceIndex) != getDetail(index))
            {
                return sourceIndex;
            }
        }

        return -1;
    }

    /// <summary>Returns the warning for a result of <see cref="FindDoubtfulMove"/>.</summary>
    public static string Describe(string quotedSource) =>
        $"{quotedSource} is assumed to have moved within its list, and takes its time zone, digits or comments along; "
        + "that is a guess, since the values may have been edited in place";
}
