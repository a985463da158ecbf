using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Matching;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Metadata;

/// <summary>
/// The orders and combinations in which a type's children may come. The table of elements already says how often each may, which
/// is all that there is to say of a plain sequence; this says the rest, and tells which row of the table a child belongs to.
/// </summary>
internal sealed class ContentModel
{
    private const int MostListed = 6;

    private readonly ElementInfo[] _rows;
    private readonly HashSet<string>[] _namesOfRow;
    private readonly List<int> _requiredInAll;
    private readonly Automaton _automaton;
    private readonly int[][] _rivals;

    // A symbol stands for a name of the table, or for the other names in one namespace. Symbol 0 is any namespace but those.
    private readonly List<(string? Name, string? Uri)> _symbols = [(null, null)];
    private readonly Dictionary<string, int> _symbolByUri = [];
    private readonly NumberedNames _symbolByName;
    private readonly int[] _symbolOfRow;

    public ContentModel(string notation, ElementInfo[] rows, SchemaInfo schema)
    {
        (_rows, IsMixed) = (rows, rows is [.., { Key: ElementInfo.TextKey }]);
        _namesOfRow = Array.ConvertAll(rows, row => NamesOf(row, schema).ToHashSet());
        string[] names = [.. _namesOfRow.SelectMany(names => names).Distinct()];
        _symbolByName = new NumberedNames(names, firstNumber: _symbols.Count);
        _symbolOfRow = Array.ConvertAll(rows, row => _symbolByName.Find(row.Prefix, row.Utf8Local));
        foreach (string name in names)
        {
            _symbols.Add((name, schema.UriOf(Prefixes.Split(name).Prefix)));
        }

        foreach (string uri in rows.SelectMany(row => row.Wildcard?.Mentioned ?? []).Where(uri => _symbolByUri.TryAdd(uri, _symbols.Count)))
        {
            _symbols.Add((null, uri));
        }

        Dictionary<string, int> rowByKey = rows.Index().ToDictionary(row => row.Item.Key, row => row.Index);
        var reader = new ContentNotation(notation, key => LeafOf(rowByKey[key]));
        _automaton = new Automaton(reader.ReadGroup(), _symbols.Count);
        _requiredInAll = reader.RequiredInAll;
        ILookup<string, int> runs = rows.Index().ToLookup(row => row.Item.Run, row => row.Index);
        Ranks = Array.ConvertAll(rows, row => runs[row.Run].First());
        _rivals = Array.ConvertAll(rows, row => row.Repeats || row.List is not null ? [] : runs[row.Run].ToArray());
    }

    public MatchState Start => _automaton.Start;

    /// <summary>For each row, where the writer puts it among the others.</summary>
    public int[] Ranks { get; }

    /// <summary>Whether text may stand between the children. The row for that text is the last.</summary>
    public bool IsMixed { get; }

    /// <summary>The symbol of a name in the table, or -1. With a null prefix, the name may be in any namespace.</summary>
    public int FindName(string? prefix, ReadOnlySpan<byte> local) => _symbolByName.Find(prefix, local);

    /// <summary>The symbol of the names in a namespace that the table does not have.</summary>
    public int SymbolOfNamespace(string uri) => _symbolByUri.GetValueOrDefault(uri);

    /// <summary>The symbol of the name that a row declares.</summary>
    public int SymbolOfRow(int row) => _symbolOfRow[row];

    public string? NameOf(int symbol) => _symbols[symbol].Name;

    /// <summary>Gives null if the child cannot come here. Otherwise the label of the state is its row.</summary>
    public MatchState? Next(MatchState state, int symbol) => _automaton.Next(state, symbol);

    /// <summary>For a child that is out of place: a row that takes it, with room if there is one, or -1.</summary>
    public int Find(int symbol, ReadOnlySpan<int> occurrences)
    {
        int full = -1;
        for (int row = 0; row < _rows.Length; row++)
        {
            if (Takes(row, symbol) && occurrences[row] < _rows[row].MaxOccurs)
            {
                return row;
            }

            full = Takes(row, symbol) && (_rows[row].Wildcard is null || _rows[row].Repeats) ? row : full;
        }

        return full;
    }

    /// <summary>Whether another row has filled the property that it shares with this one, as only rows of a restriction can.</summary>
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

    /// <summary>Finds what is missing at the end of the content.</summary>
    public Fault? CheckEnd(MatchState state, ReadOnlySpan<int> occurrences)
    {
        string? missing = state.IsComplete ? null : Expected(state);
        occurrences = IsMixed ? occurrences[..^1] : occurrences;
        foreach (int row in _requiredInAll)
        {
            missing ??= occurrences[row] == 0 && occurrences.ContainsAnyExcept(0) ? _rows[row].Describe() : null;
        }

        return missing is null ? null : new Fault(XmlRules.WrongContent, $"the content ends too early; expected {missing}");
    }

    /// <summary>What may come next, to follow "expected".</summary>
    public string Expected(MatchState state)
    {
        List<string> next = [.. _automaton.Expected(state).Select(row => _rows[row].Describe()).Distinct()];
        next = next.Count > MostListed ? [.. next.Take(MostListed - 1), $"one of {next.Count - MostListed + 1} others"] : next;
        next.AddRange(state.IsComplete ? ["nothing more"] : []);
        return next switch
        {
            [] => "what no file can give, since the schema has an empty choice here",
            [string only] => only,
            _ => $"{string.Join(", ", next[..^1])} or {next[^1]}",
        };
    }

    private static string[] NamesOf(ElementInfo row, SchemaInfo schema) =>
        row.Key.StartsWith('#') ? []
        : row.Is(ElementTraits.Substitutable) ? schema.FindElement(row.Name)!.Names
        : [row.Name];

    private LeafTerm LeafOf(int row) => new(symbol => Takes(row, symbol), row);

    private bool Takes(int row, int symbol) =>
        _rows[row].Wildcard?.Allows(_symbols[symbol].Uri) ?? (_symbols[symbol].Name is { } name && _namesOfRow[row].Contains(name));
}
