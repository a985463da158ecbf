using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.Metadata;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Formats a content model in the runtime's <see cref="ContentModelParser"/>, such as <c>a, (b | c)+</c>.</summary>
internal static class ContentModelFormatter
{
    /// <summary>Formats a whole content model, without redundant outer parentheses.</summary>
    public static string Format(GroupParticle content, Func<LeafParticle, string> getKey) =>
        content.Items is [GroupParticle { MinOccurs: 1, MaxOccurs: 1, Items.Count: > 0 } only]
            ? Format(only, getKey)
            : FormatItems(content, getKey);

    /// <summary>Formats the items of a group and keeps their parentheses, so that the result can follow other content.</summary>
    public static string FormatItems(GroupParticle group, Func<LeafParticle, string> getKey) =>
        string.Join(
            group.Compositor switch
            {
                Compositor.Sequence => ", ",
                Compositor.Choice => " | ",
                _ => " & ",
            },
            group.Items.Select(item => FormatParticle(item, getKey) + ContentModelParser.FormatOccurs(item.MinOccurs, item.MaxOccurs))
        );

    private static string FormatParticle(Particle particle, Func<LeafParticle, string> getKey) =>
        particle switch
        {
            GroupParticle { Compositor: Compositor.Choice, Items.Count: 0 } => "(|)",
            GroupParticle group => $"({FormatItems(group, getKey)})",
            _ => getKey((LeafParticle)particle),
        };
}
