namespace AuxCalBinding.Generator.Schema;

/// <summary>A particle that is not a group: an element or a wildcard.</summary>
internal abstract class LeafParticle(int min, int max) : Particle(min, max)
{
    public override IEnumerable<LeafParticle> Leaves => [this];

    /// <summary>Whether both particles accept the same child elements, ignoring how often those may occur.</summary>
    public abstract bool IsEquivalentTo(LeafParticle other);
}
