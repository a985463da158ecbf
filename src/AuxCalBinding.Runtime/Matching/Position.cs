namespace AuxCalBinding.Runtime.Matching;

/// <summary>A position in a term: the leaf that has just matched, and the remaining counts of the repetitions around it.</summary>
internal sealed record Position(LeafTerm Leaf, Rounds? Rounds)
{
    /// <summary>Whether the input may end at this position.</summary>
    public bool CanEnd() => new Followers(isWanted: _ => false).Leave(this);
}
