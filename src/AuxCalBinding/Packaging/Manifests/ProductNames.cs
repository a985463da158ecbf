using System.Globalization;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>
/// Formats and parses the conventional names of auxiliary products, such as S1A_AUX_CAL_V20190228T092500_G20210104T141310.SAFE. The parts
/// are the mission, the product type, the start of validity (V) and the generation time (G).
/// </summary>
internal static class ProductNames
{
    public const string Extension = ".SAFE";

    /// <summary>The prefix of every auxiliary product type.</summary>
    public const string AuxiliaryPrefix = "AUX_";

    // The length of a conventional name without its extension.
    private const int StemLength = 45;
    private const string AnyMissionPrefix = "S1_";

    public static string Format(ProductIdentity product) =>
        $"{MissionNames.Format(product.Mission)}_{product.Type}_V{FormatTime(product.Validity)}_G{FormatTime(product.Generation)}{Extension}";

    /// <summary>The name of a product that belongs to no single satellite, which begins with S1__.</summary>
    public static string FormatForAnyMission(string productType, DateTime validity, DateTime generation) =>
        $"{AnyMissionPrefix}_{productType}_V{FormatTime(validity)}_G{FormatTime(generation)}{Extension}";

    /// <summary>The auxiliary product type that a name begins with, such as AUX_TEC for S1__AUX_TEC_V..., or null.</summary>
    public static string? GetProductType(string name) =>
        name.ToUpperInvariant() is ['S', '1', _, '_', 'A', 'U', 'X', '_', _, _, _, '_', ..] upper ? upper[4..11] : null;

    /// <summary>Returns the data file's name within its package, such as data/s1a-aux-cal.xml.</summary>
    public static string GetDataFileName(Mission mission, string productType) =>
        $"{SafeLayout.DataFolder}{MissionNames.Format(mission).ToLowerInvariant()}-{GetDataFileSuffix(productType)}";

    /// <summary>Returns the end of a data file's name, such as aux-ins.xml.</summary>
    public static string GetDataFileSuffix(string productType) => productType.ToLowerInvariant().Replace('_', '-') + ".xml";

    /// <summary>
    /// Returns the usual name of a product's main XSD, such as s1-aux-ins.xsd. If the product type is unknown, it is taken from the data
    /// file's name.
    /// </summary>
    public static string GetSchemaFileName(string? productType, string dataName)
    {
        int suffixStart = Math.Max(0, dataName.LastIndexOf("aux-", StringComparison.Ordinal));
        string suffix = productType is null ? dataName[suffixStart..] : GetDataFileSuffix(productType);
        return "s1-" + Path.ChangeExtension(suffix, ".xsd");
    }

    public static bool HasXmlExtension(string name) => name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a file is named as the data of an auxiliary product of any type.</summary>
    public static bool IsDataFile(string name) => HasXmlExtension(name) && name.Contains("aux-", StringComparison.Ordinal);

    /// <summary>
    /// Returns the conventional name that a file name begins with, in upper case and ending in <see cref="Extension"/>. Returns null if the
    /// file name does not follow the convention.
    /// </summary>
    public static string? Parse(string name)
    {
        string stem = name.Length < StemLength ? "" : name[..StemLength].ToUpperInvariant();
        return
            stem.Split('_') is [['S', '1', _], "AUX", [_, _, _], ['V', .. string validity], ['G', .. string generation]]
            && IsTime(validity)
            && IsTime(generation)
            ? stem + Extension
            : null;
    }

    /// <summary>
    /// Like <see cref="Parse(string)"/>, but the prefix S1__ of a product for all satellites is first replaced by the given mission, so
    /// that the name can be compared with a manifest that states one satellite.
    /// </summary>
    public static string? Parse(string name, Mission mission)
    {
        bool isForAnyMission = name.StartsWith(AnyMissionPrefix + "_", StringComparison.OrdinalIgnoreCase);
        return Parse(isForAnyMission ? mission + name[AnyMissionPrefix.Length..] : name);
    }

    /// <summary>Like <see cref="Parse(string)"/>, but also accepts a name that begins with S1__, and keeps that beginning.</summary>
    public static string? ParseForAnyMission(string name) =>
        Parse(name) ?? (Parse(name, Mission.S1A) is { } parsed ? AnyMissionPrefix + parsed[AnyMissionPrefix.Length..] : null);

    /// <summary>
    /// Returns the name of a product's folder. It begins with S1__ if the data file's name begins with s1--, which is the only sign that
    /// the product is for all satellites.
    /// </summary>
    public static string GetFolderName(ProductIdentity product, string dataName) =>
        dataName == $"{SafeLayout.DataFolder}s1--{GetDataFileSuffix(product.Type)}"
            ? AnyMissionPrefix + product.Name[AnyMissionPrefix.Length..]
            : product.Name;

    /// <summary>Whether a product type has the form of AUX_PP1. The check is strict because the type becomes part of file names.</summary>
    public static bool IsAuxiliary(string productType) =>
        productType.StartsWith(AuxiliaryPrefix, StringComparison.Ordinal)
        && productType[AuxiliaryPrefix.Length..] is { Length: 3 } kind
        && kind.All(char.IsAsciiLetterOrDigit);

    public static bool IsProductArchive(string name) => Parse(name) is not null && ArchiveFormatDetector.HasArchiveExtension(name);

    /// <summary>Returns the last segment of a path that has either Unix or Windows separators.</summary>
    public static string GetLastSegment(string path) => path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).LastOrDefault("");

    public static bool IsSafeFolder(string path) =>
        Path.TrimEndingDirectorySeparator(path).EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Whether a name is the conventional name of a Sentinel-1 product of another type. Such a name begins with a mission and contains a
    /// time.
    /// </summary>
    public static bool IsOtherProductType(string name, string productType) =>
        name is ['S', '1', _, '_', ..]
        && !name.Contains(productType, StringComparison.OrdinalIgnoreCase)
        && name.Split('_', '.').Any(part => IsTime(part.TrimStart('V', 'G')));

    // A custom format such as yyyyMMdd would be compiled during a program's first load.
    private static string FormatTime(DateTime time) => time.ToString("s", CultureInfo.InvariantCulture).Replace("-", "").Replace(":", "");

    private static bool IsTime(string text) => text is { Length: 15 } && text[8] == 'T' && text.Remove(8, 1).All(char.IsAsciiDigit);
}
