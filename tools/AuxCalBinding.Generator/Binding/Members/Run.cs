using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// The particles that are stored in one property, and the smallest and largest number of children that they match together.
/// </summary>
internal sealed record Run(IReadOnlyList<Leaf> Leaves, int Min, int Max)
{
    public bool Repeats => Max > 1;

    /// <summary>Whether the particles accept different children, so that the property must be a list of items.</summary>
    public bool NeedsItems => !Leaves.All(Leaves[0].IsLike);

    public static Run Of(Particle particle) => new([.. particle.Leaves], particle.LeastChildren, particle.MostChildren);
}
