namespace AuxCalBinding.Runtime.Matching;

/// <summary>How many more times a repetition must and may match, linked to the counts of the repetitions around it.</summary>
/// <param name="Least">The number of further matches that are required.</param>
/// <param name="Most">The number of further matches that are allowed, or <see cref="Term.Unbounded"/>.</param>
/// <param name="Outer">The counts of the enclosing repetition, or null if there is none.</param>
internal sealed record Rounds(int Least, int Most, Rounds? Outer)
{
    /// <summary>Returns the counts that remain after one more match, inside the repetitions <paramref name="outer"/>.</summary>
    public Rounds AfterOne(Rounds? outer) => new(Math.Max(Least - 1, 0), Most == Term.Unbounded ? Most : Most - 1, outer);

    /// <summary>
    /// For two ways of reaching the same leaf: finds counts that allow exactly what either of the two allows. Returns false if one set
    /// of counts cannot express that.
    /// </summary>
    public static bool TryUnite(Rounds? left, Rounds? right, out Rounds? united)
    {
        bool leftCovers = Covers(left, right);
        united = leftCovers ? left : right;
        if (leftCovers || Covers(right, left))
        {
            return true;
        }

        if (left!.Least == right!.Least && left.Most == right.Most)
        {
            bool canUnite = TryUnite(left.Outer, right.Outer, out Rounds? outer);
            united = left with { Outer = outer };
            return canUnite;
        }

        united = left with { Least = Math.Min(left.Least, right.Least), Most = Math.Max(left.Most, right.Most) };
        bool rangesTouch = left.Least - 1 <= right.Most && right.Least - 1 <= left.Most;
        return rangesTouch && left.Outer == right.Outer;
    }

    /// <summary>Whether <paramref name="wide"/> allows everything that <paramref name="narrow"/> does, at every level.</summary>
    private static bool Covers(Rounds? wide, Rounds? narrow) =>
        ReferenceEquals(wide, narrow) || (wide!.Least <= narrow!.Least && wide.Most >= narrow.Most && Covers(wide.Outer, narrow.Outer));
}
