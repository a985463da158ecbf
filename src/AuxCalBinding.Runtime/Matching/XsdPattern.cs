using System.Text;

namespace AuxCalBinding.Runtime.Matching;

/// <summary>The regular expression of a pattern facet. It is parsed when it is first needed.</summary>
internal sealed class XsdPattern(string pattern)
{
    // Limits the search for the spelling of a list: no further spellings of an item are tried once this many states are reached.
    private const int MaxSearchStates = 64;

    private Automaton Automaton => field ??= new Automaton(PatternParser.Parse(pattern));

    public bool IsMatch(string text) => Advance(Automaton.Start, text) is { IsComplete: true };

    /// <summary>
    /// Chooses one spelling for each item of a list so that the whole list, joined by spaces, matches the pattern. Returns null if it
    /// finds no such choice.
    /// </summary>
    public string? FindMatchingSpelling(IEnumerable<IEnumerable<string>> spellingsOfItems)
    {
        // This is a breadth-first search. For each state that the items so far can reach, it keeps one choice of their spellings.
        Dictionary<MatchState, SpellingChoice?> choices = new() { [Automaton.Start] = null };
        foreach (IEnumerable<string> spellings in spellingsOfItems)
        {
            Dictionary<MatchState, SpellingChoice?> nextChoices = [];

            // Every item but the first follows a space.
            (MatchState? State, SpellingChoice? Way)[] starts =
            [
                .. choices.Select(pair => (pair.Value is null ? pair.Key : Automaton.Next(pair.Key, ' '), pair.Value)),
            ];
            foreach (string spelling in spellings.TakeWhile(_ => nextChoices.Count < MaxSearchStates))
            {
                foreach ((MatchState? state, SpellingChoice? choice) in starts)
                {
                    // A spelling is useful only if the pattern can end or take a space after it. Others must not use up the limit.
                    if (Advance(state, spelling) is { } next && (next.IsComplete || Automaton.Next(next, ' ') is not null))
                    {
                        nextChoices.TryAdd(next, new SpellingChoice(spelling, choice));
                    }
                }
            }

            choices = nextChoices;
        }

        List<string> chosen = [];
        for (
            SpellingChoice? choice = choices.FirstOrDefault(pair => pair.Key.IsComplete).Value;
            choice is not null;
            choice = choice.Previous
        )
        {
            chosen.Add(choice.Spelling);
        }

        return chosen.Count == 0 ? null : string.Join(' ', Enumerable.Reverse(chosen));
    }

    private MatchState? Advance(MatchState? state, string text)
    {
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (state is null)
            {
                break;
            }

            state = Automaton.Next(state, rune.Value);
        }

        return state;
    }

    /// <summary>The spelling chosen for one item, linked to the choices for the items before it.</summary>
    private sealed record SpellingChoice(string Spelling, SpellingChoice? Previous);
}
