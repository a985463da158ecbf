using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.Metadata;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Writes content in the runtime's <see cref="ContentNotation"/>.</summary>
internal static class Notation
{
    public static string Of(GroupParticle content, Func<Leaf, string> keyOf) =>
        content.Items is [GroupParticle { Min: 1, Max: 1, Items.Count: > 0 } only] ? Of(only, keyOf) : Items(content, keyOf);

    /// <summary>For content that follows other content.</summary>
    public static string Items(GroupParticle group, Func<Leaf, string> keyOf) =>
        string.Join(
            group.Compositor switch
            {
                Compositor.Sequence => ", ",
                Compositor.Choice => " | ",
                _ => " & ",
            },
            group.Items.Select(item => Item(item, keyOf) + ContentNotation.OccursOf(item.Min, item.Max))
        );

    private static string Item(Particle particle, Func<Leaf, string> keyOf) =>
        particle switch
        {
            GroupParticle { Compositor: Compositor.Choice, Items.Count: 0 } => "(|)",
            GroupParticle group => $"({Items(group, keyOf)})",
            _ => keyOf((Leaf)particle),
        };
}
