namespace AuxCalBinding;

/// <summary>The names of the rules for archives. They are permanent; docs/rules.md explains each.</summary>
internal static class ArchiveRules
{
    public const string DamagedArchive = "damaged-archive";
    public const string NoProduct = "no-product";
}
