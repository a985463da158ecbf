using System.Globalization;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// The parts of a conventional product name, such as S1A_AUX_CAL_V20190228T092500_G20210104T141310. File paths and queries are built from
/// these validated parts only, so no other text from a user or a server can end up in them.
/// </summary>
internal sealed record ParsedProductName(Mission Mission, string Type, DateTime Validity, DateTime Generation)
{
    /// <summary>The name in upper case, ending in .SAFE.</summary>
    public string FullName => ToIdentity(configurationId: 0).Name;

    /// <summary>The name without .SAFE.</summary>
    public string Stem => FullName[..^ProductNames.Extension.Length];

    /// <summary>Parses a name in upper or lower case, with or without a product's extensions. It returns null for any other text.</summary>
    public static ParsedProductName? Parse(string text)
    {
        string[] stemAndExtension = text.Trim().ToUpperInvariant().Split('.', 2);
        if (stemAndExtension is [_, string extension] && extension is not ("SAFE" or "ZIP" or "TGZ" or "SAFE.ZIP" or "SAFE.TGZ"))
        {
            return null;
        }

        if (stemAndExtension[0].Split('_') is not [string mission, "AUX", string kind, string validityField, string generationField])
        {
            return null;
        }

        bool isValidKind = kind.Length == 3 && kind.All(char.IsAsciiLetterOrDigit);
        DateTime? validity = ParseTimeField(validityField, prefix: 'V');
        DateTime? generation = ParseTimeField(generationField, prefix: 'G');
        if (!Enum.GetNames<Mission>().Contains(mission) || !isValidKind || validity is null || generation is null)
        {
            return null;
        }

        return new ParsedProductName(Enum.Parse<Mission>(mission), "AUX_" + kind, validity.Value, generation.Value);
    }

    /// <summary>Returns the clause of an error message for text that <see cref="Parse"/> has rejected.</summary>
    public static string DescribeInvalidName(string text) =>
        $"found '{MessageText.ToPrintableLine(UrlCredentialMasker.MaskUrl(text))}', "
        + "expected a product's name such as S1A_AUX_CAL_V20190228T092500_G20210104T141310";

    /// <summary>Converts the name to an identity. A name does not include the configuration, so the caller supplies it.</summary>
    public ProductIdentity ToIdentity(int configurationId) => new(Type, Mission, Validity, Generation, configurationId, null);

    private static DateTime? ParseTimeField(string text, char prefix)
    {
        if (!text.StartsWith(prefix))
        {
            return null;
        }

        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        return DateTime.TryParseExact(text[1..], "yyyyMMdd'T'HHmmss", CultureInfo.InvariantCulture, Utc, out DateTime time) ? time : null;
    }
}
