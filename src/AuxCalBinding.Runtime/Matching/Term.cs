namespace AuxCalBinding.Runtime.Matching;

/// <summary>A regular expression with counted repetition. Content models and pattern facets are both made of these.</summary>
internal abstract class Term
{
    public const int Unbounded = int.MaxValue;

    /// <summary>The term that holds this one. A term belongs to one tree only.</summary>
    public Term? Parent { get; private set; }

    /// <summary>The position among the parent's items.</summary>
    public int Index { get; private set; }

    public abstract bool CanBeEmpty { get; }

    protected Term[] Adopt(IEnumerable<Term> items)
    {
        Term[] children = [.. items];
        for (int index = 0; index < children.Length; index++)
        {
            (children[index].Parent, children[index].Index) = (this, index);
        }

        return children;
    }
}

/// <summary>One symbol that passes a test. <paramref name="label"/> tells the caller which leaf has matched.</summary>
internal sealed class LeafTerm(Func<int, bool> accepts, int label = 0) : Term
{
    public Func<int, bool> Accepts { get; } = accepts;

    public int Label { get; } = label;

    public override bool CanBeEmpty => false;
}

internal sealed class SequenceTerm : Term
{
    public SequenceTerm(IEnumerable<Term> items)
    {
        Items = Adopt(items);
        CanBeEmpty = Array.TrueForAll(Items, item => item.CanBeEmpty);
    }

    public Term[] Items { get; }

    public override bool CanBeEmpty { get; }
}

internal sealed class ChoiceTerm : Term
{
    public ChoiceTerm(IEnumerable<Term> items)
    {
        Items = Adopt(items);
        CanBeEmpty = Array.Exists(Items, item => item.CanBeEmpty);
    }

    public Term[] Items { get; }

    public override bool CanBeEmpty { get; }
}

internal sealed class RepeatTerm : Term
{
    public RepeatTerm(Term body, int min, int max)
    {
        Body = Adopt([body])[0];

        // Empty rounds can make up any minimum, so they need not be counted.
        Rounds = new Rounds(body.CanBeEmpty ? 0 : min, max, null);
    }

    public Term Body { get; }

    public Rounds Rounds { get; }

    public override bool CanBeEmpty => Rounds.Least == 0;
}
