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
    private const int MaxNamesInMessage = 6;

    private readonly ElementInfo[] _declarations;
    private readonly HashSet<string>[] _namesBySlot;
    private readonly List<int> _requiredInAll;
    private readonly Automaton _automaton;

    // For each slot, the slots that fill the same single-valued property. It is empty for a slot whose property is a list.
    private readonly int[][] _slotsOfSameProperty;

    // There is a symbol for each declared name, and one for the undeclared names of each namespace that a wildcard mentions. Symbol 0
    // stands for the undeclared names of all other namespaces.
    private readonly List<(string? Name, string? Uri)> _symbols = [(null, null)];
    private readonly Dictionary<string, int> _symbolByUri = [];
    private readonly ElementNameTable _symbolByName;
    private readonly int[] _symbolBySlot;

    public ContentModel(string notation, ElementInfo[] declarations, SchemaInfo schema)
    {
        _declarations = declarations;
        IsMixed = declarations is [.., { Key: ElementInfo.TextKey }];
        _namesBySlot = Array.ConvertAll(declarations, declaration => GetAcceptedNames(declaration, schema).ToHashSet());
        string[] names = [.. _namesBySlot.SelectMany(names => names).Distinct()];
        _symbolByName = new ElementNameTable(names, firstNumber: _symbols.Count);
        _symbolBySlot = Array.ConvertAll(declarations, declaration => _symbolByName.Find(declaration.Prefix, declaration.Utf8LocalName));
        foreach (string name in names)
        {
            _symbols.Add((name, schema.GetUri(PrefixScope.SplitName(name).Prefix)));
        }

        foreach (string uri in declarations.SelectMany(declaration => declaration.Wildcard?.MentionedNamespaces ?? []).Distinct())
        {
            _symbolByUri.Add(uri, _symbols.Count);
            _symbols.Add((null, uri));
        }

        Dictionary<string, int> slotByKey = declarations.Index().ToDictionary(entry => entry.Item.Key, entry => entry.Index);
        var parser = new ContentModelParser(notation, key => CreateLeaf(slotByKey[key]));
        _automaton = new Automaton(parser.ReadGroup(), _symbols.Count);
        _requiredInAll = parser.RequiredInAll;
        ILookup<string, int> slotsByWriteGroup = declarations.Index().ToLookup(entry => entry.Item.WriteGroup, entry => entry.Index);
        WriteRanks = Array.ConvertAll(declarations, declaration => slotsByWriteGroup[declaration.WriteGroup].First());
        _slotsOfSameProperty = Array.ConvertAll(declarations, declaration =>
            declaration.Repeats || declaration.List is not null ? [] : slotsByWriteGroup[declaration.WriteGroup].ToArray()
        );
    }

    /// <summary>The state before the first child.</summary>
    public MatchState Start => _automaton.Start;

    /// <summary>For each slot, its position in the order of writing. Slots that are written together have the same rank.</summary>
    public int[] WriteRanks { get; }

    /// <summary>Whether text may occur between the children. That text has the last slot.</summary>
    public bool IsMixed { get; }

    /// <summary>Returns the symbol of a declared name, or -1. A null prefix matches the name in any namespace.</summary>
    public int FindSymbol(string? prefix, ReadOnlySpan<byte> local) => _symbolByName.Find(prefix, local);

    /// <summary>Returns the symbol for the undeclared names of a namespace.</summary>
    public int GetNamespaceSymbol(string uri) => _symbolByUri.GetValueOrDefault(uri);

    /// <summary>Returns the symbol of the name that a slot declares.</summary>
    public int GetSlotSymbol(int slot) => _symbolBySlot[slot];

    /// <summary>Returns the declared name of a symbol, or null if the symbol stands for a namespace.</summary>
    public string? GetName(int symbol) => _symbols[symbol].Name;

    /// <summary>
    /// Returns the state after one more child, or null if that child is not allowed here. The <see cref="MatchState.Label"/> of
    /// the new state is the child's slot.
    /// </summary>
    public MatchState? Next(MatchState state, int symbol) => _automaton.Next(state, symbol);

    /// <summary>
    /// Finds a slot for a child that is out of order, or returns -1. It prefers a slot that has not reached its maxOccurs, and among
    /// those an element to a wildcard.
    /// </summary>
    public int FindSlot(int symbol, ReadOnlySpan<int> occurrences)
    {
        int wildcardSlot = -1;
        int fullSlot = -1;
        for (int slot = 0; slot < _declarations.Length; slot++)
        {
            if (!Accepts(slot, symbol))
            {
                continue;
            }

            bool isWildcard = _declarations[slot].Wildcard is not null;
            bool hasRoom = occurrences[slot] < _declarations[slot].MaxOccurs;
            if (hasRoom && !isWildcard)
            {
                return slot;
            }

            if (hasRoom && wildcardSlot < 0)
            {
                wildcardSlot = slot;
            }

            if (!isWildcard || _declarations[slot].Repeats)
            {
                fullSlot = slot;
            }
        }

        return wildcardSlot >= 0 ? wildcardSlot : fullSlot;
    }

    /// <summary>
    /// Whether the single-valued property of a slot already has a value. Several slots can share one property only in a restriction.
    /// </summary>
    public bool IsPropertyFilled(int slot, ReadOnlySpan<int> occurrences)
    {
        foreach (int other in _slotsOfSameProperty[slot])
        {
            if (occurrences[other] > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Returns an error if a child that is written from a wildcard would be read back as a declared element, or the reverse. The file
    /// would be valid, but its value would be in another property.
    /// </summary>
    public Diagnostic? ValidateWildcardReadBack(int writtenSlot, int readBackSlot, ReadOnlySpan<byte> name)
    {
        ElementInfo written = _declarations[writtenSlot];
        ElementInfo readBack = _declarations[readBackSlot];
        if (written.WriterKey == readBack.WriterKey || (written.Wildcard is null) == (readBack.Wildcard is null))
        {
            return null;
        }

        string cause = written.Wildcard is null
            ? "would be read back as content of the wildcard, since the element cannot come here; set the elements that must precede it"
            : "is among the wildcard's content, but would be read back as the declared element; set that element instead";
        return new Diagnostic(XmlRules.WrongContent, $"<{MessageText.Excerpt(name)}> {cause}");
    }

    /// <summary>Returns an error if a required child is still missing at the end of the content, and otherwise null.</summary>
    public Diagnostic? ValidateEnd(MatchState state, ReadOnlySpan<int> occurrences)
    {
        string? missing = state.IsComplete ? null : DescribeExpected(state);
        ReadOnlySpan<int> elementOccurrences = IsMixed ? occurrences[..^1] : occurrences;
        foreach (int slot in _requiredInAll)
        {
            // The required members of an xs:all are checked here only if the group has any element.
            if (missing is null && elementOccurrences[slot] == 0 && elementOccurrences.ContainsAnyExcept(0))
            {
                missing = _declarations[slot].Describe();
            }
        }

        return missing is null ? null : new Diagnostic(XmlRules.WrongContent, $"the content ends too early; expected {missing}");
    }

    /// <summary>Lists the elements that may come next, as a phrase that follows "expected" in a message.</summary>
    public string DescribeExpected(MatchState state)
    {
        List<string> next = [.. _automaton.GetExpectedLabels(state).Select(slot => _declarations[slot].Describe()).Distinct()];
        if (next.Count > MaxNamesInMessage)
        {
            next = [.. next.Take(MaxNamesInMessage - 1), $"one of {next.Count - MaxNamesInMessage + 1} others"];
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

    private static string[] GetAcceptedNames(ElementInfo declaration, SchemaInfo schema)
    {
        if (declaration.IsWildcardOrText)
        {
            return [];
        }

        return declaration.HasTrait(ElementTraits.Substitutable)
            ? schema.FindElement(declaration.Name)!.NameAndSubstitutes
            : [declaration.Name];
    }

    // Where both an element and a wildcard can match a child, the element takes precedence, as in XML Schema 1.1.
    private LeafTerm CreateLeaf(int slot) =>
        new(symbol => Accepts(slot, symbol), slot) { IsFallback = _declarations[slot].Wildcard is not null };

    private bool Accepts(int slot, int symbol)
    {
        (string? name, string? uri) = _symbols[symbol];
        if (_declarations[slot].Wildcard is { } wildcard)
        {
            return wildcard.Allows(uri);
        }

        return name is not null && _namesBySlot[slot].Contains(name);
    }
}
