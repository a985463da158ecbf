using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Matching;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>Validates the order of one element's children as they are read or written, and finds the slot of each child.</summary>
/// <remarks>
/// A slot is one element declaration of a complex type, or its index in <see cref="Slots"/>. A symbol is the number that the content model
/// gives to an element name. A type whose children form a simple sequence has no content model, and its symbols are its slots.
/// </remarks>
internal sealed class ChildSequence
{
    /// <summary>The symbol of a name that a simple sequence does not declare.</summary>
    private const int UnknownSymbol = -1;

    private int[] _occurrences = [];

    // The state of the content model. It is null without a model, and after a child has violated it.
    private MatchState? _state;

    // The highest rank among the children so far. A child with a lower rank is out of schema order.
    private int _highestRank;

    /// <summary>The element declarations of the type, in the order in which generated code writes them.</summary>
    public ElementInfo[] Slots { get; private set; } = [];

    /// <summary>The content model of the type, or null for a simple sequence.</summary>
    public ContentModel? Model { get; private set; }

    /// <summary>How many children each slot has had so far.</summary>
    public Span<int> Occurrences => _occurrences.AsSpan(0, Slots.Length);

    /// <summary>Whether text may occur between the children. The last slot is then the one for that text.</summary>
    public bool IsMixed => Model is { IsMixed: true };

    /// <summary>Whether the children so far came in another order than the one in which generated code writes them.</summary>
    public bool IsOutOfOrder { get; private set; }

    /// <summary>Whether the schema allows the order of the children so far.</summary>
    public bool IsOrderValid => Model is null ? !IsOutOfOrder : _state is not null;

    /// <summary>
    /// The slot that a valid file most likely has next, or -1 if there is no good guess. A child in this slot is never an error, so the
    /// reader can accept it with <see cref="AcceptExpected"/>.
    /// </summary>
    public int ExpectedSlot
    {
        get
        {
            if (Model is not null || Slots.Length == 0)
            {
                return -1;
            }

            if (_occurrences[_highestRank] == 0 || Slots[_highestRank].Repeats)
            {
                return _highestRank;
            }

            return _highestRank + 1 < Slots.Length ? _highestRank + 1 : -1;
        }
    }

    /// <summary>Starts over for the children of another element.</summary>
    public void Begin(ElementInfo[] slots, ContentModel? model)
    {
        Slots = slots;
        Model = model;
        _state = model?.Start;
        _highestRank = 0;
        IsOutOfOrder = false;
        if (_occurrences.Length < slots.Length)
        {
            _occurrences = new int[slots.Length];
        }

        Occurrences.Clear();
    }

    /// <summary>
    /// Returns a slot's position in the writing order. Slots that share a property all have the rank of the first of them.
    /// </summary>
    public int GetRank(int slot) => Model is null ? slot : Model.WriteRanks[slot];

    /// <summary>Returns the symbol for an element name as it is written in a tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetSymbol(ReadOnlySpan<byte> written, PrefixScope scope, NameResolver names)
    {
        ResolvedName name = names.Resolve(written, scope);
        int symbol = Model is null ? FindSlot(name.Prefix, name.Local) : Model.FindSymbol(name.Prefix, name.Local);
        return symbol != UnknownSymbol ? symbol : GetSymbolOfUndeclared(name, scope, names);
    }

    /// <summary>Counts a child in <see cref="ExpectedSlot"/>, and returns its position among the children of that slot, from 1.</summary>
    public int AcceptExpected(int slot)
    {
        _highestRank = slot;
        return ++_occurrences[slot];
    }

    /// <summary>Counts a child and validates its position.</summary>
    /// <param name="symbol">The symbol of the child's name.</param>
    /// <param name="written">The name as it is written in the tag, for messages.</param>
    /// <param name="diagnostic">The error that the child causes, if any.</param>
    /// <returns>The child's slot, or -1 if no property can hold it. With -1 and no error, the schema does not know the child.</returns>
    public int Accept(int symbol, ReadOnlySpan<byte> written, out Diagnostic? diagnostic)
    {
        diagnostic = null;
        MatchState? next = _state is null ? null : Model!.Next(_state, symbol);

        // After a child has violated the content model, the slots of the remaining children are found by name alone.
        int slot = next?.Label ?? Model?.FindSlot(symbol, Occurrences) ?? symbol;
        if (slot < 0)
        {
            return -1;
        }

        if (!Slots[slot].Repeats && (_occurrences[slot] > 0 || Model?.IsPropertyFilled(slot, Occurrences) == true))
        {
            diagnostic = CreateRepeatedError(Slots[slot]);
            return -1;
        }

        int rank = GetRank(slot);
        bool violatesModel = _state is not null && next is null;
        if (violatesModel || rank < _highestRank)
        {
            diagnostic = CheckMisplaced(slot, written, violatesModel);
            IsOutOfOrder |= rank < _highestRank;
        }

        _state = next;
        _highestRank = Math.Max(_highestRank, rank);
        _occurrences[slot]++;
        return slot;
    }

    /// <summary>
    /// Reports what the content model still requires after the last child. The caller checks minOccurs and maxOccurs of each slot
    /// separately.
    /// </summary>
    public Diagnostic? CheckEnd() => _state is null ? null : Model!.ValidateEnd(_state, Occurrences);

    private static Diagnostic CreateRepeatedError(ElementInfo child) =>
        new(XmlRules.RepeatedElement, $"found a second <{child.Name}>, expected one; remove the wrong one") { IsFatal = true };

    // One misplaced element puts many others out of order, so only the first is reported. If the type has a content model, that alone
    // decides which orders are valid.
    private Diagnostic? CheckMisplaced(int slot, ReadOnlySpan<byte> written, bool violatesModel)
    {
        ElementInfo child = Slots[slot];
        if (violatesModel)
        {
            return new Diagnostic(
                XmlRules.WrongContent,
                $"found <{MessageText.Excerpt(written)}>, expected {Model!.DescribeExpected(_state!)}"
            )
            {
                Owner = ErrorOwner.Parent,
                MissingMember = FindMissingBefore(slot),
            };
        }

        return Model is null && !IsOutOfOrder
            ? new Diagnostic(XmlRules.ElementOrder, $"found <{child.Name}> after <{Slots[_highestRank].Name}>, expected it before")
            {
                Owner = ErrorOwner.Parent,
            }
            : null;
    }

    private string? FindMissingBefore(int slot) =>
        Slots.Take(slot).Where((earlier, index) => _occurrences[index] < earlier.MinOccurs).FirstOrDefault()?.Key;

    // The search starts at the slot where a valid file would be, and wraps around. A null prefix matches any namespace.
    private int FindSlot(string? prefix, ReadOnlySpan<byte> local)
    {
        ElementInfo[] slots = Slots;
        for (int step = 0, slot = _highestRank; step < slots.Length; step++, slot = slot + 1 == slots.Length ? 0 : slot + 1)
        {
            if (local.SequenceEqual(slots[slot].Utf8LocalName) && (prefix is null || prefix == slots[slot].Prefix))
            {
                return slot;
            }
        }

        return UnknownSymbol;
    }

    // For a name that the type does not declare. It gets the symbol of its namespace, which a wildcard may match. A lenient load may
    // instead take it for a declared element with the same local name.
    private int GetSymbolOfUndeclared(ResolvedName name, PrefixScope scope, NameResolver names)
    {
        int namespaceSymbol = Model?.GetNamespaceSymbol(name.Uri ?? "") ?? UnknownSymbol;
        bool matchesWildcard = Model is not null && name.Uri != names.Alias?.InFile && Model.FindSlot(namespaceSymbol, Occurrences) >= 0;
        if (matchesWildcard || !names.MayBeOlderNamespace(name.Uri))
        {
            return namespaceSymbol;
        }

        int sameLocalName = Model is null ? FindSlot(null, name.Local) : Model.FindSymbol(null, name.Local);
        if (sameLocalName == UnknownSymbol)
        {
            return namespaceSymbol;
        }

        string prefix = Model is null ? Slots[sameLocalName].Prefix : PrefixScope.SplitName(Model.GetName(sameLocalName)!).Prefix;
        return names.MayBeOlderNamespace(name.Uri, prefix, scope) ? sameLocalName : namespaceSymbol;
    }
}
