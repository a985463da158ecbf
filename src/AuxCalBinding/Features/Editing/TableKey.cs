namespace AuxCalBinding.Features.Editing;

/// <summary>
/// The swath, polarisation and kind of pattern that a row of a table is for. A part is null if the table has no column for it, and the
/// row then applies to every swath, polarisation or kind.
/// </summary>
internal readonly record struct TableKey(Swath? Swath, Polarisation? Polarisation, PatternKind? Pattern);
