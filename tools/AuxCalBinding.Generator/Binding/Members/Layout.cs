using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>The leaves that one property holds, and how many children that can be. Unless they are alike, it is a list of items.</summary>
internal sealed record Run(IReadOnlyList<Leaf> Leaves, int Min, int Max)
{
    public bool Repeats => Max > 1;

    public bool NeedsItems => !Leaves.All(Leaves[0].IsLike);

    public static Run Of(Particle particle) => new([.. particle.Leaves], particle.LeastChildren, particle.MostChildren);
}

/// <summary>
/// Cuts any content into runs, such that writing one run after the other gives the children in their order. A group that repeats
/// is one run. Elsewhere each leaf is, except that the branches of a choice share what they have in common.
/// </summary>
internal static class Layout
{
    public static List<Run> Of(Particle particle)
    {
        if (particle is not GroupParticle { Max: <= 1 } group)
        {
            return particle.Leaves.Any() ? [Run.Of(particle)] : [];
        }

        IEnumerable<List<Run>> parts = group.Items.Select(Of);
        List<Run> runs = group is { Compositor: Compositor.Choice, Items.Count: > 0 }
            ? parts.Aggregate(Merge)
            : [.. parts.SelectMany(part => part)];
        return group.Min == 0 ? runs.ConvertAll(Optional) : runs;
    }

    private static Run Optional(Run run) => run with { Min = 0 };

    // Runs are shared only as far as both branches have them in the same order.
    private static List<Run> Merge(List<Run> earlier, List<Run> branch)
    {
        List<Run> merged = [];
        List<Run> waiting = [];
        int next = 0;
        foreach (Run run in branch)
        {
            int same = run.NeedsItems ? -1 : earlier.FindIndex(next, other => other.Leaves.All(run.Leaves[0].IsLike));
            if (same < 0)
            {
                waiting.Add(run);
                continue;
            }

            merged.AddRange(earlier[next..same].Concat(waiting).Select(Optional));
            merged.Add(
                new Run(
                    [.. earlier[same].Leaves, .. run.Leaves],
                    Math.Min(earlier[same].Min, run.Min),
                    Math.Max(earlier[same].Max, run.Max)
                )
            );
            waiting.Clear();
            next = same + 1;
        }

        return [.. merged, .. earlier[next..].Concat(waiting).Select(Optional)];
    }
}
