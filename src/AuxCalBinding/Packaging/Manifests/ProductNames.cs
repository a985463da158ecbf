using System.Globalization;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>The naming convention of auxiliary products: S1A_AUX_CAL_V20190228T092500_G20210104T141310.SAFE.</summary>
internal static class ProductNames
{
    public const string Extension = ".SAFE";

    /// <summary>How the type of every auxiliary product begins.</summary>
    public const string Auxiliary = "AUX_";

    private const int StemLength = 45;
    private const string AnyMission = "S1_";

    public static string Format(ProductIdentity product) =>
        $"{product.Mission}_{product.Type}_V{Time(product.Validity)}_G{Time(product.Generation)}{Extension}";

    /// <summary>The name of a product that belongs to no one satellite, which begins with S1__.</summary>
    public static string FormatForAnyMission(string productType, DateTime validity, DateTime generation) =>
        $"{AnyMission}_{productType}_V{Time(validity)}_G{Time(generation)}{Extension}";

    /// <summary>The auxiliary product type that a name begins with, such as AUX_TEC for S1__AUX_TEC_V..., or null.</summary>
    public static string? TypeOf(string name) =>
        name.ToUpperInvariant() is ['S', '1', _, '_', 'A', 'U', 'X', '_', _, _, _, '_', ..] upper ? upper[4..11] : null;

    public static string DataFile(Mission mission, string productType) =>
        $"{SafeLayout.DataFolder}{mission.ToString().ToLowerInvariant()}-{DataSuffix(productType)}";

    /// <summary>How the name of a data file ends, such as aux-ins.xml.</summary>
    public static string DataSuffix(string productType) => productType.ToLowerInvariant().Replace('_', '-') + ".xml";

    /// <summary>The usual name of a product's main XSD, such as s1-aux-ins.xsd. Without its type, the data file's name tells.</summary>
    public static string SchemaFile(string? productType, string dataName) =>
        "s1-"
        + Path.ChangeExtension(
            productType is null ? dataName[Math.Max(0, dataName.LastIndexOf("aux-", StringComparison.Ordinal))..] : DataSuffix(productType),
            ".xsd"
        );

    public static bool IsXml(string name) => name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a file is named as the data of an auxiliary product of any type.</summary>
    public static bool IsDataFile(string name) => IsXml(name) && name.Contains("aux-", StringComparison.Ordinal);

    /// <summary>Gives the conventional name that a file name begins with, in upper case and with <see cref="Extension"/>, or null.</summary>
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
    /// Also reads the name of a product for all satellites, which begins with S1__, as that of the one that its manifest states.
    /// </summary>
    public static string? Parse(string name, Mission mission) =>
        Parse(name.StartsWith(AnyMission + "_", StringComparison.OrdinalIgnoreCase) ? mission + name[AnyMission.Length..] : name);

    /// <summary>The name of a product's folder. Only its data file shows that it is for all satellites.</summary>
    public static string FolderOf(ProductIdentity product, string dataName) =>
        dataName == $"{SafeLayout.DataFolder}s1--{DataSuffix(product.Type)}"
            ? AnyMission + product.Name[AnyMission.Length..]
            : product.Name;

    /// <summary>Whether it is a type such as AUX_PP1. It becomes part of file names, so nothing else will do.</summary>
    public static bool IsAuxiliary(string productType) =>
        productType.StartsWith(Auxiliary, StringComparison.Ordinal)
        && productType[Auxiliary.Length..] is { Length: 3 } kind
        && kind.All(char.IsAsciiLetterOrDigit);

    public static bool IsArchiveOfProduct(string name) => Parse(name) is not null && FileSigns.HasArchiveExtension(name);

    /// <summary>The last step of a path of any system.</summary>
    public static string LastStep(string path) => path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).LastOrDefault("");

    public static bool IsSafeFolder(string path) =>
        Path.TrimEndingDirectorySeparator(path).EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Whether a name is the conventional one of some other Sentinel-1 product, which begins with the mission and holds a time.
    /// </summary>
    public static bool IsOfAnotherType(string name, string productType) =>
        name is ['S', '1', _, '_', ..]
        && !name.Contains(productType, StringComparison.OrdinalIgnoreCase)
        && name.Split('_', '.').Any(part => IsTime(part.TrimStart('V', 'G')));

    private static string Time(DateTime time) => time.ToString("yyyyMMdd'T'HHmmss", CultureInfo.InvariantCulture);

    private static bool IsTime(string text) => text is { Length: 15 } && text[8] == 'T' && text.Remove(8, 1).All(char.IsAsciiDigit);
}
