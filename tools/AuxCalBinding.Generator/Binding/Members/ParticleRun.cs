using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// The particles that are stored in one property, and the smallest and largest number of children that they match together.
/// </summary>
internal sealed record ParticleRun(IReadOnlyList<LeafParticle> Leaves, int MinOccurs, int MaxOccurs)
{
    public bool Repeats => MaxOccurs > 1;

    /// <summary>Whether the particles accept different children, so that the property must be a list of items.</summary>
    public bool NeedsItemList => !Leaves.All(Leaves[0].IsEquivalentTo);

    public static ParticleRun FromParticle(Particle particle) => new([.. particle.Leaves], particle.MinChildCount, particle.MaxChildCount);
}
