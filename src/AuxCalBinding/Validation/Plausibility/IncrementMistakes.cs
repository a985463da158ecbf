namespace AuxCalBinding.Validation.Plausibility;

/// <summary>The common mistakes in an angle increment, each with the factor that corrects it.</summary>
internal static class IncrementMistakes
{
    private static readonly (double Factor, string Description)[] Mistakes =
    [
        (180 / Math.PI, "the increment seems to be in radians, where degrees belong"),
        (Math.PI / 180, "the increment seems to have been turned into degrees twice"),
        (1e-3, "the increment seems to be in thousandths of a degree"),
        (10, "the increment seems ten times too small"),
        (0.1, "the increment seems ten times too large"),
    ];

    /// <summary>Describes the first mistake whose correction makes the curve fit, or gives null if there is none.</summary>
    public static string? Find(GainCurve curve, Func<GainCurve, bool> fits) =>
        Array.Find(Mistakes, mistake => fits(curve.Stretched(mistake.Factor))).Description;
}
