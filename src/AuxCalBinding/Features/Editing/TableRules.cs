namespace AuxCalBinding.Features.Editing;

/// <summary>Why a table is refused, or warned of. The names are permanent; docs/rules.md explains each.</summary>
internal static class TableRules
{
    public const string Invalid = "invalid-table";
    public const string Coverage = "table-coverage";
    public const string UnusedPhase = "unused-phase";
}
