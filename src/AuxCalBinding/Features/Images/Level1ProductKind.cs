using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Images;

/// <summary>
/// The mode, type and resolution class of a Level-1 product. AUX_PP1 combines these into a product ID, such as IW_GRDH_1.
/// </summary>
/// <param name="Mode">SM, IW, EW or WV, or else EN or AN for the notch beams.</param>
/// <param name="Type">SLC or GRD.</param>
/// <param name="Resolution">F, H or M for a GRD, an underscore for an SLC, or a question mark if it is unknown.</param>
internal readonly record struct Level1ProductKind(string Mode, string Type, char Resolution)
{
    private const char NoResolution = '_';
    private const char UnknownResolution = '?';

    // These pixel spacings, in metres, lie between those of neighbouring resolution classes.
    private const double FullToHighSpacing = 7;
    private const double HighToMediumSpacing = 32;

    /// <summary>Whether the image is single-look complex, and so has a phase.</summary>
    public bool IsSlc => Type == "SLC";

    /// <summary>
    /// Determines the kind of a product. Only the product's name states its resolution class, so if the product was renamed, the class is
    /// inferred from the range pixel spacing in metres.
    /// </summary>
    public static Level1ProductKind Identify(Swath swath, string type, string productName, double? pixelSpacing)
    {
        string mode = SwathModes.GetMode(swath) ?? (swath is >= Swath.N1 and <= Swath.N6 ? "AN" : swath.ToString());
        if (type != "GRD")
        {
            return new Level1ProductKind(mode, type, NoResolution);
        }

        return new Level1ProductKind(mode, type, ParseResolution(productName) ?? InferResolution(mode, pixelSpacing));
    }

    /// <summary>Whether a product ID in AUX_PP1 is for this kind. If the resolution is unknown, every class matches.</summary>
    public bool MatchesProductId(string productId) =>
        Resolution == UnknownResolution ? productId.StartsWith($"{Mode}_{Type}", StringComparison.Ordinal) : productId == ToString();

    /// <summary>Returns the product ID, such as IW_GRDH_1.</summary>
    public override string ToString() => $"{Mode}_{Type}{Resolution}_1";

    /// <summary>Returns the resolution class from a name that begins like S1A_IW_GRDH, or null for any other name.</summary>
    private static char? ParseResolution(string productName)
    {
        string[] fields = productName.Split('_');
        bool isGrdName = fields.Length >= 3 && fields[0] is ['S', '1', _] && fields[2] is "GRDF" or "GRDH" or "GRDM";
        return isGrdName ? fields[2][^1] : null;
    }

    private static char InferResolution(string mode, double? pixelSpacing)
    {
        if (mode == "WV" || pixelSpacing > HighToMediumSpacing)
        {
            return 'M';
        }

        if (mode == "SM" && pixelSpacing < FullToHighSpacing)
        {
            return 'F';
        }

        return pixelSpacing is null ? UnknownResolution : 'H';
    }
}
