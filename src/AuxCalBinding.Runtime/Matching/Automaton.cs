using System.Collections.Concurrent;

namespace AuxCalBinding.Runtime.Matching;

/// <summary>
/// Matches input against a <see cref="Term"/>, symbol by symbol. It neither backtracks nor unrolls counted repetitions, so its
/// time is linear in the input. States and transitions are computed on demand, and a bounded number of them are cached. An
/// instance may be shared between threads.
/// </summary>
/// <param name="root">The expression to match.</param>
/// <param name="tabledSymbols">
/// Transitions for symbols below this number are cached in an array in each state, and others in a dictionary.
/// </param>
internal sealed class Automaton(Term root, int tabledSymbols = 128)
{
    private const int MostStates = 512;
    private const int MostSteps = 1 << 14;

    private readonly ConcurrentDictionary<MatchState, MatchState> _states = [];
    private int _stateCount;
    private int _stepCount;

    public MatchState Start { get; } = new([], root.CanBeEmpty) { Number = 0 };

    /// <summary>The cached transitions for the symbols that have no place in a state's array, by symbol and state number.</summary>
    private ConcurrentDictionary<long, MatchState> Steps => field ??= [];

    /// <summary>Returns the state after one more symbol, or null if the symbol cannot come next.</summary>
    public MatchState? Next(MatchState state, int symbol)
    {
        if (state.Steps is { } steps && (uint)symbol < steps.Length && steps[symbol] is { } known)
        {
            return known.IsDeadEnd ? null : known;
        }

        return Find(state, symbol);
    }

    /// <summary>Returns the labels of the leaves that can come next.</summary>
    public IEnumerable<int> Expected(MatchState state) => Follow(state, _ => true).Select(position => position.Leaf.Label).Distinct();

    private MatchState? Find(MatchState state, int symbol)
    {
        long step = ((long)symbol * (2 * MostStates)) + state.Number;
        if (state.IsCached && symbol >= tabledSymbols && Steps.TryGetValue(step, out MatchState? known))
        {
            return known;
        }

        List<Position> positions = Follow(state, leaf => leaf.Accepts(symbol));
        if (positions.Count == 0)
        {
            Tabulate(state, symbol, MatchState.DeadEnd);
            return null;
        }

        MatchState next = Remember(new MatchState([.. positions], positions.Exists(position => position.CanEnd())));
        if (!state.IsCached || !next.IsCached)
        {
            return next;
        }

        Tabulate(state, symbol, next);
        if (symbol >= tabledSymbols && _stepCount < MostSteps && Steps.TryAdd(step, next))
        {
            Interlocked.Increment(ref _stepCount);
        }

        return next;
    }

    // There is no lock here. If two threads race, the only cost is that a transition is computed again.
    private void Tabulate(MatchState state, int symbol, MatchState next)
    {
        if (state.IsCached && symbol < tabledSymbols)
        {
            state.Steps ??= new MatchState?[tabledSymbols];
            state.Steps[symbol] = next;
        }
    }

    private List<Position> Follow(MatchState state, Func<LeafTerm, bool> isWanted)
    {
        var followers = new Followers(isWanted);
        if (ReferenceEquals(state, Start))
        {
            followers.Enter(root, null);
        }

        foreach (Position position in state.Positions)
        {
            followers.Leave(position);
        }

        return followers.Found;
    }

    /// <summary>
    /// Returns the cached state that equals a new one. If there is none, it caches the new one, unless the cache is full.
    /// </summary>
    private MatchState Remember(MatchState state)
    {
        if (_states.TryGetValue(state, out MatchState? known))
        {
            return known;
        }

        if (_stateCount >= MostStates)
        {
            return state;
        }

        int number = Interlocked.Increment(ref _stateCount);
        if (number > MostStates)
        {
            return state;
        }

        state.Number = number;
        return _states.GetOrAdd(state, state);
    }
}
