using System.Collections.Concurrent;

namespace AuxCalBinding.Runtime.Matching;

/// <summary>
/// Matches a term symbol by symbol, without backtracking and without unrolling its counts, so time is linear in the input. It
/// remembers a bounded number of states and steps, and may be shared between threads.
/// </summary>
/// <param name="root">The term.</param>
/// <param name="tabledSymbols">How many of the first symbols are common enough for a table in each state.</param>
internal sealed class Automaton(Term root, int tabledSymbols = 128)
{
    private const int MostStates = 512;
    private const int MostSteps = 1 << 14;

    private readonly ConcurrentDictionary<MatchState, MatchState> _states = [];
    private int _stateCount;
    private int _stepCount;

    public MatchState Start { get; } = new([], root.CanBeEmpty) { Number = 0 };

    private ConcurrentDictionary<long, MatchState> Steps => field ??= [];

    /// <summary>Gives null if the symbol cannot come next.</summary>
    public MatchState? Next(MatchState state, int symbol) =>
        state.Steps is { } steps && (uint)symbol < steps.Length && steps[symbol] is { } known
            ? (known.IsDeadEnd ? null : known)
            : Find(state, symbol);

    /// <summary>The labels of the leaves that can come next.</summary>
    public IEnumerable<int> Expected(MatchState state) => Follow(state, _ => true).Select(position => position.Leaf.Label).Distinct();

    private MatchState? Find(MatchState state, int symbol)
    {
        long step = ((long)symbol * (2 * MostStates)) + state.Number;
        if (state.Number >= 0 && symbol >= tabledSymbols && Steps.TryGetValue(step, out MatchState? known))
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
        if (state.Number < 0 || next.Number < 0)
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

    // A lost race only costs finding a step again.
    private void Tabulate(MatchState state, int symbol, MatchState next)
    {
        if (state.Number >= 0 && symbol < tabledSymbols)
        {
            (state.Steps ??= new MatchState?[tabledSymbols])[symbol] = next;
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
