using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>
/// The rule names of findings about archives, and the exceptions that carry them. The names are permanent; docs/rules.md explains each.
/// </summary>
internal static class ArchiveRules
{
    public const string DamagedArchive = "damaged-archive";
    public const string UnsupportedArchive = "unsupported-archive";
    public const string NoProduct = "no-product";

    public static DocumentFormatException CreateDamagedException(string? path, string cause) =>
        new(
            Finding.CreateFatalForFile(
                path,
                DamagedArchive,
                $"{MessageText.ToPrintableLine(cause)}; the download or the copy was probably cut short or damaged, so fetch it again"
            )
        );

    public static DocumentFormatException CreateUnsupportedException(string? path, string cause) =>
        new(
            Finding.CreateFatalForFile(
                path,
                UnsupportedArchive,
                $"{MessageText.ToPrintableLine(cause)}, which is unsupported; unpack it with another tool"
            )
        );
}
