namespace AuxCalBinding.Model.Patterns;

/// <summary>Validates the numbers that several options classes share. Each method returns its number if that is valid.</summary>
internal static class OptionGuards
{
    public static double RequireTolerance(double db, string parameterName) =>
        db >= 0 ? db : throw new ArgumentOutOfRangeException(parameterName, "The tolerance must be zero or more.");

    public static double RequireRoll(double degrees, string parameterName) =>
        double.IsFinite(degrees) ? degrees : throw new ArgumentOutOfRangeException(parameterName, "The roll must be finite.");
}
