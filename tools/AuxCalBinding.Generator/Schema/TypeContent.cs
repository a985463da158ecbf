using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Schema;

/// <summary>The child elements and attributes that a type allows, including those that it inherits.</summary>
internal sealed record TypeContent(GroupParticle Particle, IReadOnlyList<DeclaredAttribute> Attributes, Wildcard? AttributeWildcard)
{
    public static TypeContent Empty { get; } = new(new GroupParticle(Compositor.Sequence, []), [], null);

    public IReadOnlyList<LeafParticle> Leaves { get; } = [.. Particle.Leaves];

    /// <summary>
    /// Whether the children are distinct elements in a fixed order, so that a minimum and a maximum count for each element describe
    /// the content completely.
    /// </summary>
    public bool IsFlatSequence =>
        Leaves.All(leaf => leaf is ElementParticle { IsSubstitutionHead: false })
        && Leaves.DistinctBy(leaf => ((ElementParticle)leaf).Name).Count() == Leaves.Count
        && IsFlat(Particle);

    private static bool IsFlat(Particle particle)
    {
        if (particle is not GroupParticle group)
        {
            return true;
        }

        if (group.Compositor != Compositor.Sequence || !group.Items.All(IsFlat))
        {
            return false;
        }

        if (group is { MinOccurs: 1, MaxOccurs: 1 })
        {
            return true;
        }

        // An optional or repeated group must hold one element, whose possible counts form a range without gaps. For example,
        // an optional group around an element with minOccurs="2" allows 0 or 2 occurrences, but not 1.
        return group.Leaves.Count() == 1 && (group.MinOccurs == group.MaxOccurs || group.Items.Sum(item => (long)item.MinChildCount) <= 1);
    }
}
