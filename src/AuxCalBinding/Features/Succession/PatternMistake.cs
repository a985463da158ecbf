namespace AuxCalBinding.Features.Succession;

/// <summary>A mistake that was recognised in the change of a pattern.</summary>
/// <param name="Description">What the warning says about the mistake.</param>
/// <param name="Remainder">
/// How far the new pattern is from what the mistake alone makes of the previous one, or null if that cannot be measured.
/// </param>
internal sealed record PatternMistake(string Description, ChangeSize? Remainder)
{
    // Writing a pattern with four significant digits can leave a remainder of this size, which passes under any tolerance.
    private const double RoundingDb = 0.01;

    /// <summary>Whether the mistake accounts for the whole change, apart from a remainder that the tolerance allows.</summary>
    public bool ExplainsChangeWithin(double toleranceDb) => Remainder?.Exceeds(Math.Max(toleranceDb, RoundingDb)) == false;
}
