namespace AuxCalBinding.Features.Editing;

/// <summary>
/// The meaning of a column of a table. In a table of offsets, the gain and the phase are the amounts to add. The suffixes Deg, Db and Rad
/// must stay, because <see cref="TableHeader"/> recognises a row of units by them.
/// </summary>
internal enum TableColumn
{
    Swath,
    Polarisation,
    Pattern,
    AngleDeg,
    GainDb,
    Real,
    Imaginary,
    PhaseRad,
    PhaseDeg,
}

/// <summary>Classifies the members of <see cref="TableColumn"/>.</summary>
internal static class TableColumnExtensions
{
    /// <summary>Whether the column holds numbers, rather than names that say which pattern a row is for.</summary>
    public static bool IsNumeric(this TableColumn column) =>
        column is not (TableColumn.Swath or TableColumn.Polarisation or TableColumn.Pattern);
}
