namespace AuxCalBinding.Runtime.Matching;

/// <summary>
/// Collects the positions at which matching can continue. A term is a node of a content model or a pattern, and a position is a leaf
/// term with its remaining repeat counts. <paramref name="isWanted"/> selects the leaves to collect, usually those that accept the
/// next symbol.
/// </summary>
internal sealed class NextPositionCollector(Func<LeafTerm, bool> isWanted)
{
    // Merging positions only keeps the set small and is not needed for correctness, so only the latest few are tried.
    private const int MaxMergeCandidates = 32;

    private HashSet<MatchPosition>? _seen;

    public List<MatchPosition> Positions { get; } = [];

    /// <summary>
    /// Adds the leaves with which a term can start. <paramref name="counts"/> has the counts of the repetitions around it.
    /// </summary>
    public void AddFirstLeaves(Term term, RepeatCounts? counts)
    {
        switch (term)
        {
            case LeafTerm leaf when isWanted(leaf):
                Add(new MatchPosition(leaf, counts));
                break;
            case SequenceTerm sequence:
                AddFirstLeavesFrom(sequence, 0, counts);
                break;
            case ChoiceTerm choice:
                foreach (Term item in choice.Items)
                {
                    AddFirstLeaves(item, counts);
                }

                break;
            case RepeatTerm { Counts.Max: > 0 } repeat:
                AddFirstLeaves(repeat.Body, repeat.Counts.AfterOneMatch(counts));
                break;
        }
    }

    /// <summary>Adds the leaves that can follow a position, and returns whether the input may also end there.</summary>
    public bool AddFollowingLeaves(MatchPosition position)
    {
        RepeatCounts? counts = position.Counts;
        for (Term term = position.Leaf; term.Parent is { } parent; term = parent)
        {
            if (parent is SequenceTerm sequence)
            {
                bool canSkipRest = AddFirstLeavesFrom(sequence, term.Index + 1, counts);
                if (!canSkipRest)
                {
                    return false;
                }
            }

            if (parent is RepeatTerm)
            {
                if (counts!.Max > 0)
                {
                    AddFirstLeaves(term, counts.AfterOneMatch(counts.Outer));
                }

                if (counts.Min > 0)
                {
                    return false;
                }

                counts = counts.Outer;
            }
        }

        return true;
    }

    /// <summary>Adds the leaves with which the rest of a sequence can start, and returns whether all of that rest can be empty.</summary>
    private bool AddFirstLeavesFrom(SequenceTerm sequence, int first, RepeatCounts? counts)
    {
        foreach (Term item in sequence.Items.AsSpan(first))
        {
            AddFirstLeaves(item, counts);
            if (!item.CanBeEmpty)
            {
                return false;
            }
        }

        return true;
    }

    private void Add(MatchPosition position)
    {
        // The merge below looks only at the latest positions, so older duplicates are found with a set.
        if (Positions.Count >= MaxMergeCandidates)
        {
            _seen ??= [.. Positions];
            if (!_seen.Add(position))
            {
                return;
            }
        }

        int oldest = Math.Max(0, Positions.Count - MaxMergeCandidates);
        for (int index = Positions.Count - 1; index >= oldest; index--)
        {
            if (
                Positions[index].Leaf == position.Leaf
                && RepeatCounts.TryMerge(Positions[index].Counts, position.Counts, out RepeatCounts? merged)
            )
            {
                // The merged position may now merge with one that was already compared, so the search starts again.
                position = position with { Counts = merged };
                Positions.RemoveAt(index);
                index = Positions.Count;
            }
        }

        Positions.Add(position);
    }
}
