using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Matching;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Metadata;

/// <summary>
/// Validates the order and the combination of an element's children, and finds the declaration that each child belongs to.
/// A simple sequence needs no content model, because minOccurs and maxOccurs of its declarations already say everything.
/// </summary>
/// <remarks>
/// A <em>slot</em> is the index of a declaration in <see cref="ClassInfo.Elements"/>. A <em>symbol</em> is the number by which the
/// <see cref="Automaton"/> knows an element name. An <c>occurrences</c> parameter has the number of children so far in each slot.
/// </remarks>
internal sealed class ContentModel
{
    private const int MostListed = 6;

    private readonly ElementInfo[] _rows;
    private readonly HashSet<string>[] _namesOfRow;
    private readonly List<int> _requiredInAll;
    private readonly Automaton _automaton;

    // For each slot, the slots that fill the same single-valued property. It is empty for a slot whose property is a list.
    private readonly int[][] _rivals;

    // There is a symbol for each declared name, and one for the undeclared names of each namespace that a wildcard mentions. Symbol 0
    // stands for the undeclared names of all other namespaces.
    private readonly List<(string? Name, string? Uri)> _symbols = [(null, null)];
    private readonly Dictionary<string, int> _symbolByUri = [];
    private readonly NumberedNames _symbolByName;
    private readonly int[] _symbolOfRow;

    public ContentModel(string notation, ElementInfo[] rows, SchemaInfo schema)
    {
        _rows = rows;
        IsMixed = rows is [.., { Key: ElementInfo.TextKey }];
        _namesOfRow = Array.ConvertAll(rows, declaration => NamesOf(declaration, schema).ToHashSet());
        string[] names = [.. _namesOfRow.SelectMany(names => names).Distinct()];
        _symbolByName = new NumberedNames(names, firstNumber: _symbols.Count);
        _symbolOfRow = Array.ConvertAll(rows, declaration => _symbolByName.Find(declaration.Prefix, declaration.Utf8Local));
        foreach (string name in names)
        {
            _symbols.Add((name, schema.UriOf(Prefixes.Split(name).Prefix)));
        }

        foreach (string uri in rows.SelectMany(declaration => declaration.Wildcard?.Mentioned ?? []).Distinct())
        {
            _symbolByUri.Add(uri, _symbols.Count);
            _symbols.Add((null, uri));
        }

        Dictionary<string, int> rowByKey = rows.Index().ToDictionary(entry => entry.Item.Key, entry => entry.Index);
        var reader = new ContentNotation(notation, key => LeafOf(rowByKey[key]));
        _automaton = new Automaton(reader.ReadGroup(), _symbols.Count);
        _requiredInAll = reader.RequiredInAll;
        ILookup<string, int> runs = rows.Index().ToLookup(entry => entry.Item.Run, entry => entry.Index);
        Ranks = Array.ConvertAll(rows, declaration => runs[declaration.Run].First());
        _rivals = Array.ConvertAll(
            rows,
            declaration => declaration.Repeats || declaration.List is not null ? [] : runs[declaration.Run].ToArray()
        );
    }

    /// <summary>The state before the first child.</summary>
    public MatchState Start => _automaton.Start;

    /// <summary>For each slot, its position in the order of writing. Slots that are written together have the same rank.</summary>
    public int[] Ranks { get; }

    /// <summary>Whether text may occur between the children. That text has the last slot.</summary>
    public bool IsMixed { get; }

    /// <summary>Returns the symbol of a declared name, or -1. A null prefix matches the name in any namespace.</summary>
    public int FindName(string? prefix, ReadOnlySpan<byte> local) => _symbolByName.Find(prefix, local);

    /// <summary>Returns the symbol for the undeclared names of a namespace.</summary>
    public int SymbolOfNamespace(string uri) => _symbolByUri.GetValueOrDefault(uri);

    /// <summary>Returns the symbol of the name that a slot declares.</summary>
    public int SymbolOfRow(int row) => _symbolOfRow[row];

    /// <summary>Returns the declared name of a symbol, or null if the symbol stands for a namespace.</summary>
    public string? NameOf(int symbol) => _symbols[symbol].Name;

    /// <summary>
    /// Returns the state after one more child, or null if that child is not allowed here. The <see cref="MatchState.Label"/> of
    /// the new state is the child's slot.
    /// </summary>
    public MatchState? Next(MatchState state, int symbol) => _automaton.Next(state, symbol);

    /// <summary>
    /// Finds a slot for a child that is out of order, or returns -1. It prefers a slot that has not reached its maxOccurs.
    /// </summary>
    public int Find(int symbol, ReadOnlySpan<int> occurrences)
    {
        int full = -1;
        for (int row = 0; row < _rows.Length; row++)
        {
            if (!Takes(row, symbol))
            {
                continue;
            }

            if (occurrences[row] < _rows[row].MaxOccurs)
            {
                return row;
            }

            if (_rows[row].Wildcard is null || _rows[row].Repeats)
            {
                full = row;
            }
        }

        return full;
    }

    /// <summary>
    /// Whether the single-valued property of a slot already has a value. Several slots can share one property only in a restriction.
    /// </summary>
    public bool IsTaken(int row, ReadOnlySpan<int> occurrences)
    {
        foreach (int rival in _rivals[row])
        {
            if (occurrences[rival] > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns an error if a required child is still missing at the end of the content, and otherwise null.</summary>
    public Fault? CheckEnd(MatchState state, ReadOnlySpan<int> occurrences)
    {
        string? missing = state.IsComplete ? null : Expected(state);
        ReadOnlySpan<int> elementOccurrences = IsMixed ? occurrences[..^1] : occurrences;
        foreach (int row in _requiredInAll)
        {
            // The required members of an xs:all are checked here only if the group has any element.
            if (missing is null && elementOccurrences[row] == 0 && elementOccurrences.ContainsAnyExcept(0))
            {
                missing = _rows[row].Describe();
            }
        }

        return missing is null ? null : new Fault(XmlRules.WrongContent, $"the content ends too early; expected {missing}");
    }

    /// <summary>Lists the elements that may come next, as a phrase that follows "expected" in a message.</summary>
    public string Expected(MatchState state)
    {
        List<string> next = [.. _automaton.Expected(state).Select(row => _rows[row].Describe()).Distinct()];
        if (next.Count > MostListed)
        {
            next = [.. next.Take(MostListed - 1), $"one of {next.Count - MostListed + 1} others"];
        }

        if (state.IsComplete)
        {
            next.Add("nothing more");
        }

        return next switch
        {
            [] => "what no file can give, since the schema has an empty choice here",
            [string only] => only,
            _ => $"{string.Join(", ", next[..^1])} or {next[^1]}",
        };
    }

    private static string[] NamesOf(ElementInfo declaration, SchemaInfo schema)
    {
        if (declaration.IsWildcardOrText)
        {
            return [];
        }

        return declaration.Is(ElementTraits.Substitutable) ? schema.FindElement(declaration.Name)!.Names : [declaration.Name];
    }

    private LeafTerm LeafOf(int row) => new(symbol => Takes(row, symbol), row);

    private bool Takes(int row, int symbol)
    {
        (string? name, string? uri) = _symbols[symbol];
        if (_rows[row].Wildcard is { } wildcard)
        {
            return wildcard.Allows(uri);
        }

        return name is not null && _namesOfRow[row].Contains(name);
    }
}
