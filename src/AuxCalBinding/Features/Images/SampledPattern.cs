using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Images;

/// <summary>An elevation pattern at the samples of an annotation: finite gains in dB, and phases in radians if it has any.</summary>
internal sealed record SampledPattern(double[] GainsDb, double[]? Phases)
{
    private const string Annotation = "the annotation";

    public static SampledPattern Of(AnnotatedPattern at) =>
        new SampledPattern(
            [.. at.Values.Select(value => 10 * Math.Log10(value.Magnitude))],
            at.HasPhase ? [.. at.Values.Select(value => value.Phase)] : null
        ).Finite(at, Annotation);

    /// <param name="table">A product's pattern.</param>
    /// <param name="at">The samples.</param>
    /// <param name="source">What a message calls the product.</param>
    public static SampledPattern Of(ElevationAntennaPattern table, AnnotatedPattern at, string source)
    {
        if (!table.Grid.CanInterpolate)
        {
            string shape = $"{Wording.Count(table.Length, "value")} with the increment {Wording.Number(table.ElevationAngleIncrement)}";
            throw ImpactException.For(at, $"the elevation pattern of {source} has {shape}, so it cannot be evaluated");
        }

        try
        {
            return new SampledPattern(
                [.. at.ElevationAngles.Select(angle => table.GainDbAtElevation(angle, at.Roll))],
                table.HasPhase ? [.. at.ElevationAngles.Select(angle => table.ValueAtElevation(angle, at.Roll).Phase)] : null
            ).Finite(at, source);
        }
        catch (ArgumentOutOfRangeException)
        {
            string image = FormattableString.Invariant(
                $"from {at.ElevationAngles.Min():0.###} to {at.ElevationAngles.Max():0.###} degrees"
            );
            string reach = FormattableString.Invariant($"{at.Roll + table.MinAngle:0.###} to {at.Roll + table.MaxAngle:0.###}");
            throw ImpactException.For(
                at,
                $"the image's elevation angles, {image}, go outside the table of {source}, which covers {reach} at the roll {at.Roll:0.###}"
            );
        }
    }

    public double[] GainsAbove(SampledPattern other) => [.. GainsDb.Zip(other.GainsDb, (own, theirs) => own - theirs)];

    public double[]? PhasesAhead(SampledPattern other) =>
        Phases is null || other.Phases is null
            ? null
            : [.. Phases.Zip(other.Phases, (own, theirs) => Math.IEEERemainder(own - theirs, Math.Tau))];

    private SampledPattern Finite(AnnotatedPattern at, string source) =>
        Array.FindIndex(GainsDb, gain => !double.IsFinite(gain)) is >= 0 and int index
            ? throw ImpactException.For(
                at,
                $"the elevation pattern of {source} is zero or not finite at the elevation angle {at.ElevationAngles[index]:0.###}"
            )
            : this;
}
