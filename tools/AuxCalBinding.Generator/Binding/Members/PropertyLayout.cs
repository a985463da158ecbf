using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Splits a content model into runs, one for each property, so that writing the properties one after the other gives the children in
/// a valid order. A repeated group is one run. Elsewhere each element or wildcard is a run, except that the branches of a choice
/// share a run for an element that they have in common.
/// </summary>
internal static class PropertyLayout
{
    public static List<ParticleRun> SplitIntoRuns(Particle particle)
    {
        if (particle is not GroupParticle { MaxOccurs: <= 1 } group)
        {
            return particle.Leaves.Any() ? [ParticleRun.FromParticle(particle)] : [];
        }

        IEnumerable<List<ParticleRun>> parts = group.Items.Select(SplitIntoRuns);
        List<ParticleRun> runs = group is { Compositor: Compositor.Choice, Items.Count: > 0 }
            ? parts.Aggregate(MergeBranch)
            : [.. parts.SelectMany(part => part)];
        return group.MinOccurs == 0 ? runs.ConvertAll(MakeOptional) : runs;
    }

    private static ParticleRun MakeOptional(ParticleRun run) => run with { MinOccurs = 0 };

    /// <summary>
    /// Merges the runs of one more branch of a choice into those of the earlier branches. A run is shared only if that keeps the
    /// order of both. Every other run becomes optional.
    /// </summary>
    private static List<ParticleRun> MergeBranch(List<ParticleRun> earlier, List<ParticleRun> branch)
    {
        List<ParticleRun> merged = [];
        List<ParticleRun> unmatched = [];
        int next = 0;
        foreach (ParticleRun run in branch)
        {
            int matchIndex = run.NeedsItemList ? -1 : earlier.FindIndex(next, other => other.Leaves.All(run.Leaves[0].IsEquivalentTo));
            if (matchIndex < 0)
            {
                unmatched.Add(run);
                continue;
            }

            merged.AddRange(earlier[next..matchIndex].Concat(unmatched).Select(MakeOptional));
            merged.Add(
                new ParticleRun(
                    [.. earlier[matchIndex].Leaves, .. run.Leaves],
                    Math.Min(earlier[matchIndex].MinOccurs, run.MinOccurs),
                    Math.Max(earlier[matchIndex].MaxOccurs, run.MaxOccurs)
                )
            );
            unmatched.Clear();
            next = matchIndex + 1;
        }

        return [.. merged, .. earlier[next..].Concat(unmatched).Select(MakeOptional)];
    }
}
