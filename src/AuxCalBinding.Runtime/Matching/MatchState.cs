namespace AuxCalBinding.Runtime.Matching;

/// <summary>A leaf that has just matched, and the rounds that remain around it.</summary>
internal sealed record Position(LeafTerm Leaf, Rounds? Rounds)
{
    public bool CanEnd() => new Followers(_ => false).Leave(this);
}

/// <summary>Every position that the symbols so far can have led to.</summary>
internal sealed class MatchState(Position[] positions, bool isComplete)
{
    /// <summary>Marks a step that is known to lead nowhere.</summary>
    public static MatchState DeadEnd { get; } = new([], isComplete: false) { IsDeadEnd = true };

    public bool IsDeadEnd { get; private init; }

    public Position[] Positions { get; } = positions;

    /// <summary>Whether the input may end here.</summary>
    public bool IsComplete { get; } = isComplete;

    /// <summary>Its number among the states that the automaton remembers, or -1.</summary>
    public int Number { get; set; } = -1;

    /// <summary>The label of the leaf that has just matched.</summary>
    public int Label { get; } = positions.Length > 0 ? positions[0].Leaf.Label : -1;

    /// <summary>Where the common symbols lead, as far as that is known.</summary>
    public MatchState?[]? Steps { get; set; }

    public override bool Equals(object? obj) => obj is MatchState other && Positions.AsSpan().SequenceEqual(other.Positions);

    public override int GetHashCode() => Positions.Aggregate(0, (hash, position) => HashCode.Combine(hash, position));
}
