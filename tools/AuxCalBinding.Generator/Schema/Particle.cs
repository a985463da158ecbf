namespace AuxCalBinding.Generator.Schema;

/// <summary>A part of a content model: an element, a wildcard or a group, with its minOccurs and maxOccurs.</summary>
internal abstract class Particle(int min, int max)
{
    /// <summary>The count that stands for maxOccurs="unbounded".</summary>
    public const int Unbounded = int.MaxValue;

    public int Min { get; } = min;

    public int Max { get; } = max;

    /// <summary>The elements and wildcards in the particle, in schema order.</summary>
    public abstract IEnumerable<Leaf> Leaves { get; }

    /// <summary>The smallest number of child elements that the particle matches.</summary>
    public virtual int LeastChildren => Min;

    /// <summary>The largest number of child elements that the particle matches.</summary>
    public virtual int MostChildren => Max;

    /// <summary>Converts a count to an <c>int</c>. A count that is too large becomes <see cref="Unbounded"/>.</summary>
    public static int Clamp(decimal count) => (int)Math.Min(count, Unbounded);
}
