using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Writes the extra documentation for an element that has several properties in one class, such as Tie and Tie2. It shows for each
/// property in which branch of the content, and between which other children, it is used.
/// </summary>
/// <param name="content">The content that the class itself binds.</param>
/// <param name="getElement">Returns the bound element for each leaf of that content.</param>
internal sealed class DuplicateElementRemarks(GroupParticle content, Func<LeafParticle, ElementModel> getElement)
{
    private const int ShownNeighbours = 4;
    private const int MaxStepLength = 120;
    private const string Omission = "...";

    /// <summary>Returns a sentence for each such property, by property name.</summary>
    /// <param name="pass">The current pass.</param>
    /// <param name="inherited">The children that come first, if the class extends another.</param>
    /// <param name="own">The children that the class itself binds.</param>
    public Dictionary<string, string> Build(BindingPass pass, IReadOnlyList<ElementModel> inherited, IReadOnlyList<ElementModel> own)
    {
        Dictionary<string, string> remarks = [];
        IEnumerable<ElementModel> all = inherited.Concat(own);
        foreach (
            var sameName in all.GroupBy(element => (pass.LeafByProperty.GetValueOrDefault(element.ValueProperty) as ElementParticle)?.Name)
        )
        {
            string[] names = [.. sameName.Select(element => element.Property.Name).Distinct()];
            bool isWildcard = sameName.Key is null;
            if (isWildcard || names.Length == 1)
            {
                continue;
            }

            foreach (string name in sameName.Where(element => element.Item is null).Select(element => element.Property.Name))
            {
                string[] orders =
                [
                    .. content
                        .Leaves.Where(leaf => getElement(leaf).Property.Name == name)
                        .Select(leaf => DescribeSurroundings(leaf, inherited.Count > 0 ? ["the inherited children"] : []))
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
    private string DescribeSurroundings(LeafParticle leaf, string[] start)
    {
        List<Particle> steps = [.. Flatten(content, leaf)];
        int leafIndex = steps.IndexOf(leaf);
        int branchStart = Math.Max(0, steps.FindIndex(step => IsInBranchOf(step, leaf)));
        List<string> words = [.. start];
        foreach ((int index, Particle step) in steps.Index())
        {
            bool isShown =
                Math.Abs(index - leafIndex) <= ShownNeighbours || (index >= branchStart && index < branchStart + ShownNeighbours);
            if (isShown)
            {
                string notation = ContentModelFormatter.FormatItems(new GroupParticle(Compositor.Sequence, [step]), GetPropertyName);
                words.Add(MessageText.ToPrintableLine(notation, MaxStepLength));
            }
            else if (words is not [.., Omission])
            {
                words.Add(Omission);
            }
        }

        return string.Join(", ", words);
    }

    private string GetPropertyName(LeafParticle leaf)
    {
        ElementModel element = getElement(leaf);
        return element.Item is { } itemClass ? $"{element.Property.Name}.{itemClass.Name}" : element.Property.Name;
    }

    private bool IsInBranchOf(Particle step, LeafParticle leaf) =>
        FindOutermostChoice(content, leaf)?.Leaves.Intersect(step.Leaves).Any() == true;

    private static GroupParticle? FindOutermostChoice(Particle particle, LeafParticle leaf) =>
        particle switch
        {
            GroupParticle { Compositor: Compositor.Choice } choice => choice,
            GroupParticle group => FindOutermostChoice(group.Items.First(item => item.Leaves.Contains(leaf)), leaf),
            _ => null,
        };

    /// <summary>
    /// Flattens the content to one sequence. Of each choice that contains the leaf, only the branch with the leaf is kept.
    /// </summary>
    private static IEnumerable<Particle> Flatten(Particle particle, LeafParticle leaf) =>
        particle switch
        {
            GroupParticle group when group.Leaves.Contains(leaf) => group
                .Items.Where(item => group.Compositor != Compositor.Choice || item.Leaves.Contains(leaf))
                .SelectMany(item => Flatten(item, leaf)),
            GroupParticle { Compositor: Compositor.Sequence, MinOccurs: 1, MaxOccurs: 1 } group => group.Items.SelectMany(item =>
                Flatten(item, leaf)
            ),
            _ => [particle],
        };
}
