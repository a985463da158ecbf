namespace AuxCalBinding.Features.Editing;

/// <summary>A number that was read from a table.</summary>
/// <param name="Value">The number.</param>
/// <param name="RoundingError">How far the number may have been rounded: half a unit in its last written digit.</param>
/// <param name="Cell">The cell that holds it, for messages.</param>
internal readonly record struct TableNumber(double Value, double RoundingError, TableCell Cell);
