namespace AuxCalBinding.Runtime.Matching;

/// <summary>
/// A node in the syntax tree of a regular expression with counted repetition. Content models and pattern facets are both parsed into
/// terms.
/// </summary>
internal abstract class Term
{
    public const int Unbounded = int.MaxValue;

    /// <summary>The term that holds this one. A term belongs to one tree only.</summary>
    public Term? Parent { get; private set; }

    /// <summary>The position among the parent's items.</summary>
    public int Index { get; private set; }

    public abstract bool CanBeEmpty { get; }

    /// <summary>Makes this term the parent of some others, and returns them as an array.</summary>
    protected Term[] AttachChildren(IEnumerable<Term> items)
    {
        Term[] children = [.. items];
        for (int index = 0; index < children.Length; index++)
        {
            children[index].Parent = this;
            children[index].Index = index;
        }

        return children;
    }
}

/// <summary>Matches one symbol that passes a test. <paramref name="label"/> tells the caller which leaf has matched.</summary>
internal sealed class LeafTerm(Func<int, bool> accepts, int label = 0) : Term
{
    public Func<int, bool> Accepts { get; } = accepts;

    public int Label { get; } = label;

    /// <summary>Whether this leaf matches a symbol only if no ordinary leaf can match it at that point.</summary>
    public bool IsFallback { get; init; }

    public override bool CanBeEmpty => false;
}

/// <summary>Matches each of its items in turn.</summary>
internal sealed class SequenceTerm : Term
{
    public SequenceTerm(IEnumerable<Term> items)
    {
        Items = AttachChildren(items);
        CanBeEmpty = Array.TrueForAll(Items, item => item.CanBeEmpty);
    }

    public Term[] Items { get; }

    public override bool CanBeEmpty { get; }
}

/// <summary>Matches any one of its items.</summary>
internal sealed class ChoiceTerm : Term
{
    public ChoiceTerm(IEnumerable<Term> items)
    {
        Items = AttachChildren(items);
        CanBeEmpty = Array.Exists(Items, item => item.CanBeEmpty);
    }

    public Term[] Items { get; }

    public override bool CanBeEmpty { get; }
}

/// <summary>Matches its body from a minimum to a maximum number of times.</summary>
internal sealed class RepeatTerm : Term
{
    public RepeatTerm(Term body, int min, int max)
    {
        Body = AttachChildren([body])[0];

        // A body that can be empty meets any minimum by matching nothing, so the minimum need not be counted.
        Counts = new RepeatCounts(body.CanBeEmpty ? 0 : min, max, Outer: null);
    }

    public Term Body { get; }

    public RepeatCounts Counts { get; }

    public override bool CanBeEmpty => Counts.Min == 0;
}
