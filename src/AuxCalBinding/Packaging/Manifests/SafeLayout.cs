using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>The names that every SAFE product has inside it.</summary>
internal static class SafeLayout
{
    public const string Manifest = "manifest.safe";
    public const string DataFolder = "data/";
    public const string SupportFolder = "support/";

    public static PackageNaming Naming { get; } = new(Manifest, ProductNames.Extension);
}
