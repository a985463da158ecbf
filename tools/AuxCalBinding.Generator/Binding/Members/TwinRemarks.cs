using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Where one element has several properties in a class, says when each is used: in which branch, and between which others.</summary>
/// <param name="content">The children that the class itself binds.</param>
/// <param name="placeOf">Gives the place of each of those.</param>
internal sealed class TwinRemarks(GroupParticle content, Func<Leaf, ElementModel> placeOf)
{
    private const int Neighbours = 4;
    private const string Omission = "...";

    /// <summary>Gives a sentence for each such property, by its name.</summary>
    /// <param name="pass">The pass.</param>
    /// <param name="inherited">The places of the children that come first, if the class extends another.</param>
    /// <param name="own">The places of its own.</param>
    public Dictionary<string, string> Of(Pass pass, IReadOnlyList<ElementModel> inherited, IReadOnlyList<ElementModel> own)
    {
        Dictionary<string, string> remarks = [];
        foreach (var twins in inherited.Concat(own).GroupBy(place => (pass.LeafOf.GetValueOrDefault(place.Holder) as ElementLeaf)?.Name))
        {
            string[] names = [.. twins.Select(place => place.Property.Name).Distinct()];
            foreach (ElementModel place in twins.Where(place => twins.Key is not null && names.Length > 1 && place.Item is null))
            {
                string name = place.Property.Name;
                string[] orders =
                [
                    .. content
                        .Leaves.Where(leaf => placeOf(leaf).Property.Name == name)
                        .Select(leaf => Around(leaf, inherited.Count > 0 ? ["the inherited children"] : []))
                        .Distinct(),
                ];
                if (orders.Length > 0)
                {
                    remarks[name] =
                        $"It can also be in {string.Join(" or ", names.Except([name]))}, and is in {name} where the children come as in: {string.Join("; or as in: ", orders)}";
                }
            }
        }

        return remarks;
    }

    // The start of a branch is what tells it from the others, so that stays too when a long one is cut.
    private string Around(Leaf leaf, string[] start)
    {
        List<Particle> steps = [.. Unfold(content, leaf)];
        int at = steps.IndexOf(leaf);
        int branch = Math.Max(0, steps.FindIndex(step => IsInBranchOf(step, leaf)));
        List<string> words = [.. start];
        foreach ((int index, Particle step) in steps.Index())
        {
            bool isShown = Math.Abs(index - at) <= Neighbours || (index >= branch && index < branch + Neighbours);
            if (isShown || words is not [.., Omission])
            {
                words.Add(isShown ? Wording.OneLine(Notation.Items(new GroupParticle(Compositor.Sequence, [step]), NameOf), 120) : Omission);
            }
        }

        return string.Join(", ", words);
    }

    private string NameOf(Leaf leaf) =>
        placeOf(leaf) is var place && place.Item is { } kind ? $"{place.Property.Name}.{kind.Name}" : place.Property.Name;

    private bool IsInBranchOf(Particle step, Leaf leaf) => OutermostChoice(content, leaf)?.Leaves.Intersect(step.Leaves).Any() == true;

    private static GroupParticle? OutermostChoice(Particle particle, Leaf leaf) =>
        particle is not GroupParticle group ? null
        : group.Compositor == Compositor.Choice ? group
        : OutermostChoice(group.Items.First(item => item.Leaves.Contains(leaf)), leaf);

    /// <summary>The content as one sequence, with each choice on the way to a leaf decided for it.</summary>
    private static IEnumerable<Particle> Unfold(Particle particle, Leaf leaf) =>
        particle switch
        {
            GroupParticle group when group.Leaves.Contains(leaf) => group
                .Items.Where(item => group.Compositor != Compositor.Choice || item.Leaves.Contains(leaf))
                .SelectMany(item => Unfold(item, leaf)),
            GroupParticle { Compositor: Compositor.Sequence, Min: 1, Max: 1 } group => group.Items.SelectMany(item => Unfold(item, leaf)),
            _ => [particle],
        };
}
