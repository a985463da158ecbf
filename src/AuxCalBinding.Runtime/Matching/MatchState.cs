namespace AuxCalBinding.Runtime.Matching;

/// <summary>A state of an <see cref="Automaton"/>: all the positions that the symbols so far can have led to.</summary>
internal sealed class MatchState(MatchPosition[] positions, bool isComplete)
{
    /// <summary>Stands in <see cref="Transitions"/> for a symbol that is known not to be allowed.</summary>
    public static MatchState DeadEnd { get; } = new([], isComplete: false) { IsDeadEnd = true };

    public bool IsDeadEnd { get; private init; }

    public MatchPosition[] Positions { get; } = positions;

    /// <summary>Whether the input may end here.</summary>
    public bool IsComplete { get; } = isComplete;

    /// <summary>The state's number in the automaton's cache, or -1 if it is not cached.</summary>
    public int Number { get; set; } = -1;

    public bool IsCached => Number >= 0;

    /// <summary>The label of the leaf that has just matched.</summary>
    public int Label { get; } = positions.Length > 0 ? positions[0].Leaf.Label : -1;

    /// <summary>The cached next state for each of the first symbols. An entry is null until it has been computed.</summary>
    public MatchState?[]? Transitions { get; set; }

    public override bool Equals(object? obj) => obj is MatchState other && Positions.AsSpan().SequenceEqual(other.Positions);

    public override int GetHashCode() => Positions.Aggregate(0, (hash, position) => HashCode.Combine(hash, position));
}
