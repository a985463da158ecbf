namespace AuxCalBinding.Runtime.Matching;

/// <summary>A position in a term: the leaf that has just matched, and the remaining counts of the repetitions around it.</summary>
internal sealed record MatchPosition(LeafTerm Leaf, RepeatCounts? Counts)
{
    /// <summary>Whether the input may end at this position.</summary>
    public bool CanEnd() => new NextPositionCollector(isWanted: _ => false).AddFollowingLeaves(this);
}
