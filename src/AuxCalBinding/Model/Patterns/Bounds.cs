namespace AuxCalBinding.Model.Patterns;

/// <summary>The checks on numbers that several kinds of options share. Each gives the number back.</summary>
internal static class Bounds
{
    public static double Tolerance(double db, string name) =>
        db >= 0 ? db : throw new ArgumentOutOfRangeException(name, "The tolerance must be zero or more.");

    public static double Roll(double degrees, string name) =>
        double.IsFinite(degrees) ? degrees : throw new ArgumentOutOfRangeException(name, "The roll must be finite.");
}
