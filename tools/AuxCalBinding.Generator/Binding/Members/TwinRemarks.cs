using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Writes the extra documentation for an element that has several properties in one class, such as Tie and Tie2. It shows for each
/// property in which branch of the content, and between which other children, it is used.
/// </summary>
/// <param name="content">The content that the class itself binds.</param>
/// <param name="placeOf">Returns the bound element for each leaf of that content.</param>
internal sealed class TwinRemarks(GroupParticle content, Func<Leaf, ElementModel> placeOf)
{
    private const int Neighbours = 4;
    private const int MaxStepLength = 120;
    private const string Omission = "...";

    /// <summary>Returns a sentence for each such property, by property name.</summary>
    /// <param name="pass">The current pass.</param>
    /// <param name="inherited">The children that come first, if the class extends another.</param>
    /// <param name="own">The children that the class itself binds.</param>
    public Dictionary<string, string> Of(Pass pass, IReadOnlyList<ElementModel> inherited, IReadOnlyList<ElementModel> own)
    {
        Dictionary<string, string> remarks = [];
        IEnumerable<ElementModel> all = inherited.Concat(own);
        foreach (var twins in all.GroupBy(place => (pass.LeafOf.GetValueOrDefault(place.Holder) as ElementLeaf)?.Name))
        {
            string[] names = [.. twins.Select(place => place.Property.Name).Distinct()];
            bool isWildcard = twins.Key is null;
            if (isWildcard || names.Length == 1)
            {
                continue;
            }

            foreach (string name in twins.Where(place => place.Item is null).Select(place => place.Property.Name))
            {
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
                        $"This element can also be stored in {string.Join(" or ", names.Except([name]))}. "
                        + $"{name} is used when the children are: {string.Join("; or: ", orders)}";
                }
            }
        }

        return remarks;
    }

    /// <summary>
    /// Lists the children before and after a leaf. A long list is shortened to the leaf's neighbours and the start of its branch,
    /// since the start is what distinguishes a branch from the others.
    /// </summary>
    private string Around(Leaf leaf, string[] start)
    {
        List<Particle> steps = [.. Unfold(content, leaf)];
        int at = steps.IndexOf(leaf);
        int branch = Math.Max(0, steps.FindIndex(step => IsInBranchOf(step, leaf)));
        List<string> words = [.. start];
        foreach ((int index, Particle step) in steps.Index())
        {
            bool isShown = Math.Abs(index - at) <= Neighbours || (index >= branch && index < branch + Neighbours);
            if (isShown)
            {
                string notation = Notation.Items(new GroupParticle(Compositor.Sequence, [step]), NameOf);
                words.Add(Wording.OneLine(notation, MaxStepLength));
            }
            else if (words is not [.., Omission])
            {
                words.Add(Omission);
            }
        }

        return string.Join(", ", words);
    }

    private string NameOf(Leaf leaf)
    {
        ElementModel place = placeOf(leaf);
        return place.Item is { } kind ? $"{place.Property.Name}.{kind.Name}" : place.Property.Name;
    }

    private bool IsInBranchOf(Particle step, Leaf leaf) => OutermostChoice(content, leaf)?.Leaves.Intersect(step.Leaves).Any() == true;

    private static GroupParticle? OutermostChoice(Particle particle, Leaf leaf) =>
        particle switch
        {
            GroupParticle { Compositor: Compositor.Choice } choice => choice,
            GroupParticle group => OutermostChoice(group.Items.First(item => item.Leaves.Contains(leaf)), leaf),
            _ => null,
        };

    /// <summary>
    /// Flattens the content to one sequence. Of each choice that contains the leaf, only the branch with the leaf is kept.
    /// </summary>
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
