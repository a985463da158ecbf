namespace AuxCalBinding.Generator.Schema;

/// <summary>A part of a content model: an element, a wildcard or a group, with its minOccurs and maxOccurs.</summary>
internal abstract class Particle(int min, int max)
{
    /// <summary>The count that stands for maxOccurs="unbounded".</summary>
    public const int Unbounded = int.MaxValue;

    public int MinOccurs { get; } = min;

    public int MaxOccurs { get; } = max;

    /// <summary>The elements and wildcards in the particle, in schema order.</summary>
    public abstract IEnumerable<LeafParticle> Leaves { get; }

    /// <summary>The smallest number of child elements that the particle matches.</summary>
    public virtual int MinChildCount => MinOccurs;

    /// <summary>The largest number of child elements that the particle matches.</summary>
    public virtual int MaxChildCount => MaxOccurs;

    /// <summary>Converts a count to an <c>int</c>. A count that is too large becomes <see cref="Unbounded"/>.</summary>
    public static int ClampCount(decimal count) => (int)Math.Min(count, Unbounded);
}
