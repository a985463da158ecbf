using System.Globalization;

namespace AuxCalBinding;

/// <summary>The naming convention: S1A_AUX_CAL_V20190228T092500_G20210104T141310.SAFE.</summary>
internal static class ProductNames
{
    public const string Extension = ".SAFE";
    public const string ProductType = "AUX_CAL";

    private const int StemLength = 45;

    public static string Format(AuxCalManifest manifest) =>
        $"{manifest.Mission}_{ProductType}_V{Time(manifest.Validity)}_G{Time(manifest.Generation)}{Extension}";

    public static string DataFile(Mission mission) => $"{ProductRoot.DataFolder}{mission.ToString().ToLowerInvariant()}-aux-cal.xml";

    /// <summary>Gives the conventional name that a file name begins with, in upper case and with <see cref="Extension"/>, or null.</summary>
    public static string? Parse(string name)
    {
        string stem = name.Length < StemLength ? "" : name[..StemLength].ToUpperInvariant();
        return
            stem.Split('_') is [['S', '1', _], "AUX", "CAL", ['V', .. string validity], ['G', .. string generation]]
            && IsTime(validity)
            && IsTime(generation)
            ? stem + Extension
            : null;
    }

    /// <summary>The last step of a path of any system.</summary>
    public static string LastStep(string path) => path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).LastOrDefault("");

    public static bool IsSafeFolder(string path) =>
        Path.TrimEndingDirectorySeparator(path).EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a name is the conventional one of some other Sentinel-1 product, which begins with the mission and holds a time.</summary>
    public static bool IsOfAnotherType(string name) =>
        name is ['S', '1', _, '_', ..]
        && !name.Contains(ProductType, StringComparison.OrdinalIgnoreCase)
        && name.Split('_', '.').Any(part => IsTime(part.TrimStart('V', 'G')));

    private static string Time(DateTime time) => time.ToString("yyyyMMdd'T'HHmmss", CultureInfo.InvariantCulture);

    private static bool IsTime(string text) => text is { Length: 15 } && text[8] == 'T' && text.Remove(8, 1).All(char.IsAsciiDigit);
}
