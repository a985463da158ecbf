using System.Collections.Concurrent;

namespace AuxCalBinding.Runtime.Matching;

/// <summary>
/// Matches input against a <see cref="Term"/>, symbol by symbol. It neither backtracks nor unrolls counted repetitions, so its
/// time is linear in the input. States and transitions are computed on demand, and a bounded number of them are cached. An
/// instance may be shared between threads.
/// </summary>
/// <param name="root">The expression to match.</param>
/// <param name="arraySymbolCount">
/// Transitions for symbols below this number are cached in an array in each state, and others in a dictionary.
/// </param>
internal sealed class Automaton(Term root, int arraySymbolCount = 128)
{
    private const int MaxCachedStates = 512;
    private const int MaxCachedTransitions = 1 << 14;

    private readonly ConcurrentDictionary<MatchState, MatchState> _states = [];
    private int _stateCount;
    private int _transitionCount;

    public MatchState Start { get; } = new([], root.CanBeEmpty) { Number = 0 };

    /// <summary>The cached transitions for the symbols that have no place in a state's array, by symbol and state number.</summary>
    private ConcurrentDictionary<long, MatchState> RareTransitions => field ??= [];

    /// <summary>Returns the state after one more symbol, or null if the symbol cannot come next.</summary>
    public MatchState? Next(MatchState state, int symbol)
    {
        if (state.Transitions is { } transitions && (uint)symbol < transitions.Length && transitions[symbol] is { } known)
        {
            return known.IsDeadEnd ? null : known;
        }

        return ComputeNext(state, symbol);
    }

    /// <summary>Returns the labels of the leaves that can come next.</summary>
    public IEnumerable<int> GetExpectedLabels(MatchState state) =>
        FindNextPositions(state, _ => true).Select(position => position.Leaf.Label).Distinct();

    private MatchState? ComputeNext(MatchState state, int symbol)
    {
        long key = ((long)symbol * (2 * MaxCachedStates)) + state.Number;
        if (state.IsCached && symbol >= arraySymbolCount && RareTransitions.TryGetValue(key, out MatchState? known))
        {
            return known;
        }

        List<MatchPosition> positions = FindNextPositions(state, leaf => leaf.Accepts(symbol));
        if (positions.Count == 0)
        {
            CacheInArray(state, symbol, MatchState.DeadEnd);
            return null;
        }

        if (positions.Exists(position => !position.Leaf.IsFallback))
        {
            positions.RemoveAll(position => position.Leaf.IsFallback);
        }

        MatchState next = CacheState(new MatchState([.. positions], positions.Exists(position => position.CanEnd())));
        if (!state.IsCached || !next.IsCached)
        {
            return next;
        }

        CacheInArray(state, symbol, next);
        if (symbol >= arraySymbolCount && _transitionCount < MaxCachedTransitions && RareTransitions.TryAdd(key, next))
        {
            Interlocked.Increment(ref _transitionCount);
        }

        return next;
    }

    // There is no lock here. If two threads race, the only cost is that a transition is computed again.
    private void CacheInArray(MatchState state, int symbol, MatchState next)
    {
        if (state.IsCached && symbol < arraySymbolCount)
        {
            state.Transitions ??= new MatchState?[arraySymbolCount];
            state.Transitions[symbol] = next;
        }
    }

    private List<MatchPosition> FindNextPositions(MatchState state, Func<LeafTerm, bool> isWanted)
    {
        var collector = new NextPositionCollector(isWanted);
        if (ReferenceEquals(state, Start))
        {
            collector.AddFirstLeaves(root, null);
        }

        foreach (MatchPosition position in state.Positions)
        {
            collector.AddFollowingLeaves(position);
        }

        return collector.Positions;
    }

    /// <summary>
    /// Returns the cached state that equals a new one. If there is none, it caches the new one, unless the cache is full.
    /// </summary>
    private MatchState CacheState(MatchState state)
    {
        if (_states.TryGetValue(state, out MatchState? known))
        {
            return known;
        }

        if (_stateCount >= MaxCachedStates)
        {
            return state;
        }

        int number = Interlocked.Increment(ref _stateCount);
        if (number > MaxCachedStates)
        {
            return state;
        }

        state.Number = number;
        return _states.GetOrAdd(state, state);
    }
}
