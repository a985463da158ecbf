namespace AuxCalBinding.Runtime.Matching;

/// <summary>Collects the positions that one more symbol can lead to.</summary>
internal sealed class Followers(Func<LeafTerm, bool> isWanted)
{
    // Uniting only keeps the set small, so it is enough to try the latest positions.
    private const int MostCompared = 32;

    private HashSet<Position>? _seen;

    public List<Position> Found { get; } = [];

    /// <summary>Adds the leaves with which a term can begin.</summary>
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

    /// <summary>Adds the leaves that can follow a position, and tells whether the end can too.</summary>
    public bool Leave(Position position)
    {
        Rounds? rounds = position.Rounds;
        for (Term term = position.Leaf; term.Parent is { } parent; term = parent)
        {
            if (parent is SequenceTerm sequence && !EnterFrom(sequence, term.Index + 1, rounds))
            {
                return false;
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

    // Tells whether the rest of the sequence can be empty.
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
        if (Found.Count >= MostCompared && !(_seen ??= [.. Found]).Add(position))
        {
            return;
        }

        for (int index = Found.Count - 1, oldest = Math.Max(0, Found.Count - MostCompared); index >= oldest; index--)
        {
            if (Found[index].Leaf == position.Leaf && Rounds.TryUnite(Found[index].Rounds, position.Rounds, out Rounds? united))
            {
                // The wider position may now unite with one that it was already compared with.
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
