namespace AuxCalBinding.Model.Patterns;

/// <summary>Sums and interpolations of pattern values.</summary>
internal static class Arithmetic
{
    private const int TidyDecimals = 12;

    // A few units in the last place of a double.
    private const double RoundingError = 1e-15;

    public static double Between(double from, double to, double fraction) => from == to ? from : (from * (1 - fraction)) + (to * fraction);

    /// <summary>Like <see cref="Between"/>, for a value that will be written to a file.</summary>
    public static double TidyBetween(double from, double to, double fraction) =>
        from == to ? from : Tidy(Between(from, to, fraction), Math.Max(Math.Abs(from), Math.Abs(to)));

    /// <summary>Gives 0.3 for 0.1 and 0.2, so that a file keeps its short numbers.</summary>
    public static double Sum(double left, double right) => Tidy(left + right, Math.Max(Math.Abs(left), Math.Abs(right)));

    private static double Tidy(double value, double largestOperand) =>
        Math.Round(value, TidyDecimals) is var rounded && Math.Abs(rounded - value) <= RoundingError * largestOperand ? rounded : value;
}
