namespace AuxCalBinding.Packaging.Manifests;

/// <summary>The rule names of findings about packages. They are permanent; docs/rules.md explains each.</summary>
internal static class PackageRules
{
    public const string ChecksumMismatch = "checksum-mismatch";
    public const string SizeMismatch = "size-mismatch";
    public const string MissingFile = "missing-file";
    public const string NameMismatch = "name-mismatch";
    public const string InvalidManifest = "invalid-manifest";
    public const string OutsidePackage = "outside-package";
    public const string SeveralProducts = "several-products";
    public const string DataReplaced = "data-replaced";
    public const string ChecksumRenewed = "checksum-renewed";
}
