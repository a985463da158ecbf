using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Images;

/// <summary>The kind of a Level-1 product, as AUX_PP1 tells them apart.</summary>
/// <param name="Mode">SM, IW, EW or WV; EN or AN for the notch beams.</param>
/// <param name="Type">SLC or GRD.</param>
/// <param name="Resolution">F, H or M for a GRD, an underscore for an SLC, or a question mark if it is unknown.</param>
internal readonly record struct ImageKind(string Mode, string Type, char Resolution)
{
    private const char Unknown = '?';

    public bool IsComplex => Type == "SLC";

    /// <summary>Only a product's name states its resolution class. If it was renamed, the pixel spacing in metres still tells.</summary>
    public static ImageKind Of(Swath swath, string type, string productName, double? pixelSpacing)
    {
        string mode = Modes.Of(swath) ?? (swath is >= Swath.N1 and <= Swath.N6 ? "AN" : swath.ToString());
        char resolution = (type, productName.Split('_'), mode, pixelSpacing) switch
        {
            (not "GRD", _, _, _) => '_',
            (_, [['S', '1', _], _, ['G', 'R', 'D', ('F' or 'H' or 'M') and char named], ..], _, _) => named,
            (_, _, "WV", _) or (_, _, _, > 32) => 'M',
            (_, _, "SM", < 7) => 'F',
            (_, _, _, not null) => 'H',
            _ => Unknown,
        };
        return new ImageKind(mode, type, resolution);
    }

    public bool Matches(string productId) =>
        Resolution == Unknown ? productId.StartsWith($"{Mode}_{Type}", StringComparison.Ordinal) : productId == ToString();

    /// <summary>Gives the product ID, such as IW_GRDH_1.</summary>
    public override string ToString() => $"{Mode}_{Type}{Resolution}_1";
}
