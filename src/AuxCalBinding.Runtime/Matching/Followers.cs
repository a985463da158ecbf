namespace AuxCalBinding.Runtime.Matching;

/// <summary>
/// Collects the positions in a term that the next symbol can lead to. <paramref name="isWanted"/> selects the leaves to collect,
/// usually those that accept the symbol.
/// </summary>
internal sealed class Followers(Func<LeafTerm, bool> isWanted)
{
    // Merging positions only keeps the set small and is not needed for correctness, so only the latest few are tried.
    private const int MostCompared = 32;

    private HashSet<Position>? _seen;

    public List<Position> Found { get; } = [];

    /// <summary>
    /// Adds the leaves with which a term can start. <paramref name="rounds"/> has the counts of the repetitions around it.
    /// </summary>
    public void Enter(Term term, Rounds? rounds)
    {
        switch (term)
        {
            case LeafTerm leaf when isWanted(leaf):
                Add(new Position(leaf, rounds));
                break;
            case SequenceTerm sequence:
                EnterFrom(sequence, 0, rounds);
                break;
            case ChoiceTerm choice:
                foreach (Term item in choice.Items)
                {
                    Enter(item, rounds);
                }

                break;
            case RepeatTerm { Rounds.Most: > 0 } repeat:
                Enter(repeat.Body, repeat.Rounds.AfterOne(rounds));
                break;
        }
    }

    /// <summary>Adds the leaves that can follow a position, and returns whether the input may also end there.</summary>
    public bool Leave(Position position)
    {
        Rounds? rounds = position.Rounds;
        for (Term term = position.Leaf; term.Parent is { } parent; term = parent)
        {
            if (parent is SequenceTerm sequence)
            {
                bool canSkipRest = EnterFrom(sequence, term.Index + 1, rounds);
                if (!canSkipRest)
                {
                    return false;
                }
            }

            if (parent is RepeatTerm)
            {
                if (rounds!.Most > 0)
                {
                    Enter(term, rounds.AfterOne(rounds.Outer));
                }

                if (rounds.Least > 0)
                {
                    return false;
                }

                rounds = rounds.Outer;
            }
        }

        return true;
    }

    /// <summary>Adds the leaves with which the rest of a sequence can start, and returns whether all of that rest can be empty.</summary>
    private bool EnterFrom(SequenceTerm sequence, int first, Rounds? rounds)
    {
        foreach (Term item in sequence.Items.AsSpan(first))
        {
            Enter(item, rounds);
            if (!item.CanBeEmpty)
            {
                return false;
            }
        }

        return true;
    }

    private void Add(Position position)
    {
        if (Found.Count >= MostCompared)
        {
            _seen ??= [.. Found];
            if (!_seen.Add(position))
            {
                return;
            }
        }

        int oldest = Math.Max(0, Found.Count - MostCompared);
        for (int index = Found.Count - 1; index >= oldest; index--)
        {
            if (Found[index].Leaf == position.Leaf && Rounds.TryUnite(Found[index].Rounds, position.Rounds, out Rounds? united))
            {
                // The merged position may now merge with one that was already compared, so the search starts again.
                position = position with
                {
                    Rounds = united,
                };
                Found.RemoveAt(index);
                index = Found.Count;
            }
        }

        Found.Add(position);
    }
}
