namespace AuxCalBinding.Generator.Schema;

/// <summary>The kind of a model group: xs:sequence, xs:choice or xs:all.</summary>
internal enum Compositor
{
    Sequence,
    Choice,
    All,
}

/// <summary>An xs:sequence, xs:choice or xs:all. A group with one item always counts as a sequence.</summary>
internal sealed class GroupParticle(Compositor compositor, IReadOnlyList<Particle> items, int min = 1, int max = 1) : Particle(min, max)
{
    public Compositor Compositor { get; } = items.Count == 1 ? Compositor.Sequence : compositor;

    public IReadOnlyList<Particle> Items { get; } = items;

    public override IEnumerable<LeafParticle> Leaves => Items.SelectMany(item => item.Leaves);

    public override int MinChildCount => ClampCount(MinOccurs * CombineCounts(item => item.MinChildCount, Enumerable.Min));

    public override int MaxChildCount => ClampCount(MaxOccurs * CombineCounts(item => item.MaxChildCount, Enumerable.Max));

    /// <summary>Adds up a count over the items. A choice matches only one item, so it selects one count instead.</summary>
    private decimal CombineCounts(Func<Particle, decimal> count, Func<IEnumerable<decimal>, decimal> selectForChoice) =>
        Compositor == Compositor.Choice ? selectForChoice(Items.Select(count).DefaultIfEmpty()) : Items.Sum(count);
}
