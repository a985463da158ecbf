namespace AuxCalBinding;

/// <summary>Why a table is refused. The names are permanent; docs/rules.md explains each.</summary>
internal static class TableRules
{
    public const string Invalid = "invalid-table";
    public const string Coverage = "table-coverage";
}
