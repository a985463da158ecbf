using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Matching;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>Follows the children of one element through its table and its content model: which row each is, and whether it may come.</summary>
internal sealed class ChildSequence
{
    /// <summary>The symbol of a name that a plain sequence does not have.</summary>
    private const int Unknown = -1;

    private int[] _occurrences = [];

    // Null once the children have broken the model.
    private MatchState? _state;

    // The furthest child in schema order so far.
    private int _furthest;

    public ElementInfo[] Rows { get; private set; } = [];

    /// <summary>Null for a plain sequence.</summary>
    public ContentModel? Model { get; private set; }

    public Span<int> Occurrences => _occurrences.AsSpan(0, Rows.Length);

    /// <summary>Whether text may stand between the children. The row for that text is the last.</summary>
    public bool IsMixed => Model is { IsMixed: true };

    /// <summary>Whether the children so far are not in the order in which they are written anew.</summary>
    public bool IsOutOfOrder { get; private set; }

    public bool IsUnbroken => Model is null ? !IsOutOfOrder : _state is not null;

    /// <summary>The row that a valid file most likely has next, and that cannot be a fault there; or -1.</summary>
    public int Expected =>
        Model is not null || Rows.Length == 0 ? -1
        : _occurrences[_furthest] == 0 || Rows[_furthest].Repeats ? _furthest
        : _furthest + 1 < Rows.Length ? _furthest + 1
        : -1;

    public void Begin(ElementInfo[] rows, ContentModel? model)
    {
        (Rows, Model, _state, _furthest, IsOutOfOrder) = (rows, model, model?.Start, 0, false);
        if (_occurrences.Length < rows.Length)
        {
            _occurrences = new int[rows.Length];
        }

        Occurrences.Clear();
    }

    /// <summary>The first of the rows whose occurrences are written together with those of this one.</summary>
    public int RankOf(int row) => Model is null ? row : Model.Ranks[row];

    /// <summary>What the content model calls a name. In a plain sequence that is its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SymbolOf(ReadOnlySpan<byte> written, Prefixes scope, TagNames names)
    {
        TagName name = names.Resolve(written, scope);
        int symbol = Model is null ? FindRow(name.Prefix, name.Local) : Model.FindName(name.Prefix, name.Local);
        return symbol != Unknown ? symbol : SymbolOfOther(name, scope, names);
    }

    /// <summary>Counts the <see cref="Expected"/> child, and gives its ordinal.</summary>
    public int TakeExpected(int row) => ++_occurrences[_furthest = row];

    /// <summary>Counts a child and gives its row, or gives -1 if no property can hold it. Without a fault, it is then unknown.</summary>
    public int Admit(int symbol, ReadOnlySpan<byte> written, out Fault? fault)
    {
        fault = null;
        MatchState? next = _state is null ? null : Model!.Next(_state, symbol);

        // Once a child has broken the model, the others are only told by their names.
        int row = next?.Label ?? Model?.Find(symbol, Occurrences) ?? symbol;
        if (row < 0)
        {
            return -1;
        }

        if (!Rows[row].Repeats && (_occurrences[row] > 0 || Model?.IsTaken(row, Occurrences) == true))
        {
            fault = Repeated(Rows[row]);
            return -1;
        }

        int rank = RankOf(row);
        if ((_state is not null && next is null) || rank < _furthest)
        {
            fault = Misplaced(Rows[row], written, breaksModel: _state is not null && next is null);
            IsOutOfOrder |= rank < _furthest;
        }

        (_state, _furthest) = (next, Math.Max(_furthest, rank));
        _occurrences[row]++;
        return row;
    }

    /// <summary>Finds what the content model still lacks. How often each row occurs is for its own declaration to judge.</summary>
    public Fault? CheckEnd() => _state is null ? null : Model!.CheckEnd(_state, Occurrences);

    private static Fault Repeated(ElementInfo child) =>
        new(XmlRules.RepeatedElement, $"found a second <{child.Name}>, expected one; remove the wrong one") { IsFatal = true };

    // One misplaced element puts many out of order, so only the first is a fault. A model judges the order itself.
    private Fault? Misplaced(ElementInfo child, ReadOnlySpan<byte> written, bool breaksModel)
    {
        if (breaksModel)
        {
            return new Fault(XmlRules.WrongContent, $"found <{Wording.Excerpt(written)}>, expected {Model!.Expected(_state!)}");
        }

        return Model is null && !IsOutOfOrder
            ? new Fault(XmlRules.ElementOrder, $"found <{child.Name}> after <{Rows[_furthest].Name}>, expected it before")
            : null;
    }

    // The search starts where a valid file would be.
    private int FindRow(string? prefix, ReadOnlySpan<byte> local)
    {
        ElementInfo[] rows = Rows;
        for (int step = 0, row = _furthest; step < rows.Length; step++, row = row + 1 == rows.Length ? 0 : row + 1)
        {
            if (local.SequenceEqual(rows[row].Utf8Local) && (prefix is null || prefix == rows[row].Prefix))
            {
                return row;
            }
        }

        return Unknown;
    }

    private int SymbolOfOther(TagName name, Prefixes scope, TagNames names)
    {
        int ofNamespace = Model?.SymbolOfNamespace(name.Uri ?? "") ?? Unknown;
        bool fillsWildcard = Model is not null && name.Uri != names.Alias?.InFile && Model.Find(ofNamespace, Occurrences) >= 0;
        if (fillsWildcard || !names.MayBeOlder(name.Uri))
        {
            return ofNamespace;
        }

        int namesake = Model is null ? FindRow(null, name.Local) : Model.FindName(null, name.Local);
        if (namesake == Unknown)
        {
            return ofNamespace;
        }

        string prefix = Model is null ? Rows[namesake].Prefix : Prefixes.Split(Model.NameOf(namesake)!).Prefix;
        return names.MayBeOlder(name.Uri, prefix, scope) ? namesake : ofNamespace;
    }
}
