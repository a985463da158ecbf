namespace AuxCalBinding.Runtime.Matching;

/// <summary>A pattern facet, which is parsed when it is first needed.</summary>
internal sealed class XsdPattern(string pattern)
{
    private const int MostWays = 64;

    private Automaton Automaton => field ??= new Automaton(PatternParser.Parse(pattern));

    public bool IsMatch(string text) => Advance(Automaton.Start, text) is { IsComplete: true };

    /// <summary>Chooses one spelling of each word so that all, with spaces between them, match. Gives null if it finds no way.</summary>
    public string? Spell(IEnumerable<IEnumerable<string>> words)
    {
        Dictionary<MatchState, Way?> ways = new() { [Automaton.Start] = null };
        foreach (IEnumerable<string> spellings in words)
        {
            Dictionary<MatchState, Way?> longer = [];
            (MatchState? State, Way? Way)[] starts =
            [
                .. ways.Select(pair => (pair.Value is null ? pair.Key : Automaton.Next(pair.Key, ' '), pair.Value)),
            ];
            foreach (string spelling in spellings.TakeWhile(_ => longer.Count < MostWays))
            {
                foreach ((MatchState? state, Way? way) in starts)
                {
                    // A spelling that stops within the pattern's own word leads nowhere, and must not crowd out those that do.
                    if (Advance(state, spelling) is { } next && (next.IsComplete || Automaton.Next(next, ' ') is not null))
                    {
                        longer.TryAdd(next, new Way(spelling, way));
                    }
                }
            }

            ways = longer;
        }

        List<string> chosen = [];
        for (Way? way = ways.FirstOrDefault(pair => pair.Key.IsComplete).Value; way is not null; way = way.Earlier)
        {
            chosen.Add(way.Word);
        }

        return chosen.Count == 0 ? null : string.Join(' ', Enumerable.Reverse(chosen));
    }

    private MatchState? Advance(MatchState? state, string text)
    {
        for (var runes = text.EnumerateRunes(); state is not null && runes.MoveNext();)
        {
            state = Automaton.Next(state, runes.Current.Value);
        }

        return state;
    }

    private sealed record Way(string Word, Way? Earlier);
}
