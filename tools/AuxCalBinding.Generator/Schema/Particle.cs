using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Schema;

/// <summary>One place in a type's content. <see cref="Unbounded"/> is the largest count.</summary>
internal abstract class Particle(int min, int max)
{
    public const int Unbounded = int.MaxValue;

    public int Min { get; } = min;

    public int Max { get; } = max;

    /// <summary>The elements and wildcards in it, in the schema's order.</summary>
    public abstract IEnumerable<Leaf> Leaves { get; }

    /// <summary>The fewest children that it takes.</summary>
    public virtual int LeastChildren => Min;

    /// <summary>The most children that it takes.</summary>
    public virtual int MostChildren => Max;

    public static int Clamp(decimal count) => (int)Math.Min(count, Unbounded);
}

/// <summary>A particle that stands for children of one kind.</summary>
internal abstract class Leaf(int min, int max) : Particle(min, max)
{
    public override IEnumerable<Leaf> Leaves => [this];

    /// <summary>Whether both say the same of a child, apart from how often it occurs.</summary>
    public abstract bool IsLike(Leaf other);
}

/// <summary>A child element: where it is used, and its declaration, which is another for a reference.</summary>
internal sealed class ElementLeaf(XmlSchemaElement use, XmlSchemaElement declaration, bool isHead)
    : Leaf(Clamp(use.MinOccurs), Clamp(use.MaxOccurs))
{
    public XmlSchemaElement Use { get; } = use;

    public XmlSchemaElement Declaration { get; } = declaration;

    /// <summary>Whether the members of a substitution group may stand in its place.</summary>
    public bool IsHead { get; } = isHead;

    public XmlQualifiedName Name => Declaration.QualifiedName;

    public XmlSchemaType Type => Declaration.ElementSchemaType!;

    public override bool IsLike(Leaf other) =>
        other is ElementLeaf element
        && (element.Declaration == Declaration || (element.Essence == Essence && Declaration.Constraints.Count == 0));

    private (XmlQualifiedName, XmlSchemaType, bool, bool, string?, string?, XmlSchemaDerivationMethod, int) Essence =>
        (
            Name,
            Type,
            IsHead,
            Declaration.IsNillable,
            Declaration.DefaultValue,
            Declaration.FixedValue,
            Declaration.BlockResolved,
            Declaration.Constraints.Count
        );
}

internal sealed class WildcardLeaf(XmlSchemaAny source) : Leaf(Clamp(source.MinOccurs), Clamp(source.MaxOccurs))
{
    public XmlSchemaAny Source { get; } = source;

    public Wildcard Wildcard { get; } = Wildcards.Of(source, source.Namespace, source.ProcessContents);

    public override bool IsLike(Leaf other) => other is WildcardLeaf any && Wildcards.AreSame(any.Wildcard, Wildcard);
}

internal enum Compositor
{
    Sequence,
    Choice,
    All,
}

internal sealed class GroupParticle(Compositor compositor, IReadOnlyList<Particle> items, int min = 1, int max = 1) : Particle(min, max)
{
    public Compositor Compositor { get; } = items.Count == 1 ? Compositor.Sequence : compositor;

    public IReadOnlyList<Particle> Items { get; } = items;

    public override IEnumerable<Leaf> Leaves => Items.SelectMany(item => item.Leaves);

    public override int LeastChildren => Clamp(Min * Combine(item => item.LeastChildren, Enumerable.Min));

    public override int MostChildren => Clamp(Max * Combine(item => item.MostChildren, Enumerable.Max));

    private decimal Combine(Func<Particle, decimal> count, Func<IEnumerable<decimal>, decimal> ofChoice) =>
        Compositor == Compositor.Choice ? ofChoice(Items.Select(count).DefaultIfEmpty()) : Items.Sum(count);
}
