using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Schema;

/// <summary>All that a type allows in an element, with what it inherits.</summary>
internal sealed record TypeContent(GroupParticle Particle, IReadOnlyList<DeclaredAttribute> Attributes, Wildcard? AttributeWildcard)
{
    public static TypeContent None { get; } = new(new GroupParticle(Compositor.Sequence, []), [], null);

    public IReadOnlyList<Leaf> Leaves { get; } = [.. Particle.Leaves];

    /// <summary>Whether its children are different elements in a fixed order, each as often as a range of its own allows.</summary>
    public bool IsPlainSequence =>
        Leaves.All(leaf => leaf is ElementLeaf { IsHead: false })
        && Leaves.DistinctBy(leaf => ((ElementLeaf)leaf).Name).Count() == Leaves.Count
        && IsPlain(Particle);

    // A group that may be left out leaves a gap in the counts of an element that comes at least twice.
    private static bool IsPlain(Particle particle) =>
        particle is not GroupParticle group
        || (
            group.Compositor == Compositor.Sequence
            && group.Items.All(IsPlain)
            && (
                group is { Min: 1, Max: 1 }
                || (group.Leaves.Count() == 1 && (group.Min == group.Max || group.Items.Sum(item => (long)item.LeastChildren) <= 1))
            )
        );
}
