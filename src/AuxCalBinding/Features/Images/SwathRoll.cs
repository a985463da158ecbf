namespace AuxCalBinding;

/// <summary>The roll of the antenna while one swath of an image was acquired, over all its annotated times and polarisations.</summary>
public sealed class SwathRoll
{
    internal SwathRoll(Swath swath, IReadOnlyList<AnnotatedPattern> patterns)
    {
        Swath = swath;
        Mean = patterns.Average(pattern => pattern.Roll);
        Min = patterns.Min(pattern => pattern.Roll);
        Max = patterns.Max(pattern => pattern.Roll);
        IsComputed = patterns.Any(pattern => pattern.IsRollComputed);
    }

    /// <summary>The swath.</summary>
    public Swath Swath { get; }

    /// <summary>The mean roll, in degrees from nadir.</summary>
    public double Mean { get; }

    /// <summary>The minimum roll, in degrees from nadir.</summary>
    public double Min { get; }

    /// <summary>The maximum roll, in degrees from nadir.</summary>
    public double Max { get; }

    /// <summary>Whether an annotation has no roll, so that the values come from the steering law and the nominal orbit.</summary>
    public bool IsComputed { get; }
}
