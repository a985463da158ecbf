using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Images;

/// <summary>An elevation pattern, evaluated at the elevation angles of one <see cref="AnnotatedPattern"/>.</summary>
/// <param name="GainsDb">The gain at each angle, in dB. All are finite.</param>
/// <param name="Phases">The phase at each angle in radians, or null if the pattern has no phase.</param>
internal sealed record SampledPattern(double[] GainsDb, double[]? Phases)
{
    /// <summary>Takes the pattern that the processor wrote into the annotation.</summary>
    /// <exception cref="ImpactException">A value is zero or not finite.</exception>
    public static SampledPattern FromAnnotation(AnnotatedPattern annotation)
    {
        double[] gainsDb = [.. annotation.Values.Select(value => 10 * Math.Log10(value.Magnitude))];
        double[]? phases = annotation.HasPhase ? [.. annotation.Values.Select(value => value.Phase)] : null;
        EnsureFinite(gainsDb, annotation, "the annotation");
        return new SampledPattern(gainsDb, phases);
    }

    /// <summary>Interpolates the pattern of an AUX_CAL product at the angles and the roll of an annotation.</summary>
    /// <param name="pattern">The product's pattern.</param>
    /// <param name="annotation">The annotated pattern that gives the angles and the roll.</param>
    /// <param name="productLabel">The product in messages, such as "the new product".</param>
    /// <exception cref="ImpactException">The pattern does not cover the angles, or is zero or not finite at one of them.</exception>
    public static SampledPattern FromProduct(ElevationAntennaPattern pattern, AnnotatedPattern annotation, string productLabel)
    {
        if (!pattern.Grid.CanInterpolate)
        {
            string shape =
                $"{MessageText.FormatCount(pattern.Length, "value")} with the increment {MessageText.FormatNumber(pattern.ElevationAngleIncrement)}";
            throw ImpactException.ForSwath(annotation, $"the elevation pattern of {productLabel} has {shape}, so it cannot be evaluated");
        }

        IReadOnlyList<double> angles = annotation.ElevationAngles;
        double roll = annotation.Roll;
        try
        {
            double[] gainsDb = [.. angles.Select(angle => pattern.GainDbAtElevation(angle, roll))];
            double[]? phases = pattern.HasPhase ? [.. angles.Select(angle => pattern.ValueAtElevation(angle, roll).Phase)] : null;
            EnsureFinite(gainsDb, annotation, productLabel);
            return new SampledPattern(gainsDb, phases);
        }
        catch (ArgumentOutOfRangeException)
        {
            string needed = FormattableString.Invariant($"from {angles.Min():0.###} to {angles.Max():0.###} degrees");
            string covered = FormattableString.Invariant(
                $"{roll + pattern.MinAngle:0.###} to {roll + pattern.MaxAngle:0.###} at the roll {roll:0.###}"
            );
            throw ImpactException.ForSwath(
                annotation,
                $"the image's elevation angles, {needed}, go outside the table of {productLabel}, which covers {covered}"
            );
        }
    }

    /// <summary>Returns this pattern's gain minus the other's at each angle, in dB.</summary>
    public double[] SubtractGains(SampledPattern other) => [.. GainsDb.Zip(other.GainsDb, (left, right) => left - right)];

    /// <summary>Returns this pattern's phase minus the other's at each angle, from -pi to pi, or null if either has no phase.</summary>
    public double[]? SubtractPhases(SampledPattern other) =>
        Phases is null || other.Phases is null
            ? null
            : [.. Phases.Zip(other.Phases, (left, right) => Math.IEEERemainder(left - right, Math.Tau))];

    private static void EnsureFinite(double[] gainsDb, AnnotatedPattern annotation, string sourceLabel)
    {
        int index = Array.FindIndex(gainsDb, gain => !double.IsFinite(gain));
        if (index >= 0)
        {
            double angle = annotation.ElevationAngles[index];
            throw ImpactException.ForSwath(
                annotation,
                $"the elevation pattern of {sourceLabel} is zero or not finite at the elevation angle {angle:0.###}"
            );
        }
    }
}
