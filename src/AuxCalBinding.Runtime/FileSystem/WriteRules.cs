namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>The rule names of the warnings that any write can give. The names never change, and docs/rules.md explains each.</summary>
internal static class WriteRules
{
    public const string TargetChanged = "target-changed";
    public const string FormatChanged = "format-changed";
    public const string StaleManifest = "stale-manifest";

    public static Finding CreateWarning(string? path, string rule, string message) => new(rule, Severity.Warning, message) { Path = path };
}
