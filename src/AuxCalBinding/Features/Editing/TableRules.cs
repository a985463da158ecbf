namespace AuxCalBinding.Features.Editing;

/// <summary>
/// The rule names of errors and warnings about a table of offsets or measurements that is applied to a pattern. They are permanent,
/// and docs/rules.md explains each.
/// </summary>
internal static class TableRules
{
    public const string InvalidTable = "invalid-table";
    public const string Coverage = "table-coverage";
    public const string UnusedPhase = "unused-phase";
}
