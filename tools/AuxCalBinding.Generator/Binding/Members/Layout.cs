using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Splits a content model into runs, one for each property, so that writing the properties one after the other gives the children in
/// a valid order. A repeated group is one run. Elsewhere each element or wildcard is a run, except that the branches of a choice
/// share a run for an element that they have in common.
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

    /// <summary>
    /// Merges the runs of one more branch of a choice into those of the earlier branches. A run is shared only if that keeps the
    /// order of both. Every other run becomes optional.
    /// </summary>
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
