namespace AuxCalBinding.Runtime.Matching;

/// <summary>How many more times a repetition must and may match, linked to the counts of the repetitions around it.</summary>
/// <param name="Min">The number of further matches that are required.</param>
/// <param name="Max">The number of further matches that are allowed, or <see cref="Term.Unbounded"/>.</param>
/// <param name="Outer">The counts of the enclosing repetition, or null if there is none.</param>
internal sealed record RepeatCounts(int Min, int Max, RepeatCounts? Outer)
{
    /// <summary>Returns the counts that remain after one more match, inside the repetitions <paramref name="outer"/>.</summary>
    public RepeatCounts AfterOneMatch(RepeatCounts? outer) => new(Math.Max(Min - 1, 0), Max == Term.Unbounded ? Max : Max - 1, outer);

    /// <summary>
    /// For two ways of reaching the same leaf: finds counts that allow exactly what either of the two allows. Returns false if one set
    /// of counts cannot express that.
    /// </summary>
    public static bool TryMerge(RepeatCounts? left, RepeatCounts? right, out RepeatCounts? merged)
    {
        bool leftCovers = Covers(left, right);
        merged = leftCovers ? left : right;
        if (leftCovers || Covers(right, left))
        {
            return true;
        }

        if (left!.Min == right!.Min && left.Max == right.Max)
        {
            bool canMerge = TryMerge(left.Outer, right.Outer, out RepeatCounts? outer);
            merged = left with { Outer = outer };
            return canMerge;
        }

        merged = left with { Min = Math.Min(left.Min, right.Min), Max = Math.Max(left.Max, right.Max) };
        bool rangesTouch = left.Min - 1 <= right.Max && right.Min - 1 <= left.Max;
        return rangesTouch && left.Outer == right.Outer;
    }

    /// <summary>Whether <paramref name="wide"/> allows everything that <paramref name="narrow"/> does, at every level.</summary>
    private static bool Covers(RepeatCounts? wide, RepeatCounts? narrow) =>
        ReferenceEquals(wide, narrow) || (wide!.Min <= narrow!.Min && wide.Max >= narrow.Max && Covers(wide.Outer, narrow.Outer));
}
