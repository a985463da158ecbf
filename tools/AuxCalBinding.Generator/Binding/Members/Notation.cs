using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.Metadata;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Formats a content model in the runtime's <see cref="ContentNotation"/>, such as <c>a, (b | c)+</c>.</summary>
internal static class Notation
{
    /// <summary>Formats a whole content model, without redundant outer parentheses.</summary>
    public static string Of(GroupParticle content, Func<Leaf, string> keyOf) =>
        content.Items is [GroupParticle { Min: 1, Max: 1, Items.Count: > 0 } only] ? Of(only, keyOf) : Items(content, keyOf);

    /// <summary>Formats the items of a group and keeps their parentheses, so that the result can follow other content.</summary>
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
