namespace AuxCalBinding.Validation.Plausibility;

/// <summary>The usual ways to get an increment wrong, each known by the factor that undoes it.</summary>
internal static class IncrementMistakes
{
    private static readonly (double Factor, string Name)[] Known =
    [
        (180 / Math.PI, "the increment seems to be in radians, where degrees belong"),
        (Math.PI / 180, "the increment seems to have been turned into degrees twice"),
        (1e-3, "the increment seems to be in thousandths of a degree"),
        (10, "the increment seems ten times too small"),
        (0.1, "the increment seems ten times too large"),
    ];

    /// <summary>Names the mistake whose undoing makes the curve fit, if any does.</summary>
    public static string? Find(GainCurve curve, Func<GainCurve, bool> fits) =>
        Array.Find(Known, mistake => fits(curve.Stretched(mistake.Factor))).Name;
}
