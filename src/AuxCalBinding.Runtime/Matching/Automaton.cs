using System.Collections.Concurrent;

namespace AuxCalBinding.Runtime;

/// <summary>
/// Matches a term symbol by symbol, without backtracking and without unrolling its counts, so time is linear in the input. It
/// remembers a bounded number of states and steps, and may be shared between threads.
/// </summary>
internal sealed class Automaton
{
    private const int MostStates = 512;
    private const int MostSteps = 1 << 14;

    private readonly Term _root;
    private readonly ConcurrentDictionary<MatchState, MatchState> _states = [];
    private readonly ConcurrentDictionary<long, MatchState> _steps = [];
    private int _stateCount;
    private int _stepCount;

    public Automaton(Term root)
    {
        _root = root;
        Start = new MatchState([], root.CanBeEmpty) { Number = 0 };
    }

    public MatchState Start { get; }

    /// <summary>Gives null if the symbol cannot come next.</summary>
    public MatchState? Next(MatchState state, int symbol)
    {
        long step = ((long)symbol * (2 * MostStates)) + state.Number;
        if (state.Number >= 0 && _steps.TryGetValue(step, out MatchState? known))
        {
            return known;
        }

        List<Position> positions = Follow(state, leaf => leaf.Accepts(symbol));
        if (positions.Count == 0)
        {
            return null;
        }

        MatchState next = Remember(new MatchState([.. positions], positions.Exists(position => position.CanEnd())));
        if (state.Number >= 0 && next.Number >= 0 && _stepCount < MostSteps && _steps.TryAdd(step, next))
        {
            Interlocked.Increment(ref _stepCount);
        }

        return next;
    }

    /// <summary>The labels of the leaves that can come next.</summary>
    public IEnumerable<int> Expected(MatchState state) => Follow(state, _ => true).Select(position => position.Leaf.Label).Distinct();

    private List<Position> Follow(MatchState state, Func<LeafTerm, bool> isWanted)
    {
        var followers = new Followers(isWanted);
        if (ReferenceEquals(state, Start))
        {
            followers.Enter(_root, null);
        }

        foreach (Position position in state.Positions)
        {
            followers.Leave(position);
        }

        return followers.Found;
    }

    private MatchState Remember(MatchState state)
    {
        if (_states.TryGetValue(state, out MatchState? known))
        {
            return known;
        }

        if (_stateCount >= MostStates || Interlocked.Increment(ref _stateCount) is not (<= MostStates and int number))
        {
            return state;
        }

        state.Number = number;
        return _states.GetOrAdd(state, state);
    }
}
