using System.Globalization;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>A conventional name, taken apart. Paths and queries are made from its parts, so no other text can reach them.</summary>
internal sealed record WantedName(Mission Mission, string Type, DateTime Validity, DateTime Generation)
{
    /// <summary>With <see cref="ProductNames.Extension"/>.</summary>
    public string Text => WithConfiguration(0).Name;

    public string Stem => Text[..^ProductNames.Extension.Length];

    /// <summary>Takes a name in any case, with or without a product's extensions. It gives null for anything else.</summary>
    public static WantedName? Parse(string text) =>
        text.Trim().ToUpperInvariant().Split('.', 2) is [string stem, .. string[] extension]
        && extension is [] or ["SAFE" or "ZIP" or "TGZ" or "SAFE.ZIP" or "SAFE.TGZ"]
        && stem.Split('_') is [string mission, "AUX", [_, _, _] kind, ['V', .. string validity], ['G', .. string generation]]
        && Enum.GetNames<Mission>().Contains(mission)
        && kind.All(char.IsAsciiLetterOrDigit)
        && (Time(validity), Time(generation)) is ({ } start, { } made)
            ? new WantedName(Enum.Parse<Mission>(mission), "AUX_" + kind, start, made)
            : null;

    public static string Complaint(string text) =>
        $"found '{Wording.OneLine(UrlPasswords.HideInAddress(text))}', "
        + "expected a product's name such as S1A_AUX_CAL_V20190228T092500_G20210104T141310";

    /// <summary>A name does not tell the configuration.</summary>
    public ProductIdentity WithConfiguration(int id) => new(Type, Mission, Validity, Generation, id, null);

    private static DateTime? Time(string text) =>
        DateTime.TryParseExact(
            text,
            "yyyyMMdd'T'HHmmss",
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
            out DateTime time
        )
            ? time
            : null;
}
