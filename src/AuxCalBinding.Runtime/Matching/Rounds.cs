namespace AuxCalBinding.Runtime.Matching;

/// <summary>How many more rounds a repetition needs and allows, and the same for the repetitions around it.</summary>
internal sealed record Rounds(int Least, int Most, Rounds? Outer)
{
    public Rounds AfterOne(Rounds? outer) => new(Math.Max(Least - 1, 0), Most == Term.Unbounded ? Most : Most - 1, outer);

    /// <summary>Finds the counts that allow just what either allows, for two ways to the same leaf.</summary>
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
        return left.Least - 1 <= right.Most && right.Least - 1 <= left.Most && left.Outer == right.Outer;
    }

    private static bool Covers(Rounds? wide, Rounds? narrow) =>
        ReferenceEquals(wide, narrow) || (wide!.Least <= narrow!.Least && wide.Most >= narrow.Most && Covers(wide.Outer, narrow.Outer));
}
