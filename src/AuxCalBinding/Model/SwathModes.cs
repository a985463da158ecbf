namespace AuxCalBinding.Model;

/// <summary>
/// Classifies swaths by their imaging mode: SM (stripmap), IW (interferometric wide swath), EW (extra wide swath) or WV (wave).
/// </summary>
internal static class SwathModes
{
    /// <summary>Gives the name of a swath's imaging mode, or null for a swath outside routine imaging, such as a notch beam.</summary>
    public static string? GetMode(Swath swath) =>
        swath switch
        {
            Swath.S1 or Swath.S2 or Swath.S3 or Swath.S4 or Swath.S5 or Swath.S6 => "SM",
            Swath.IW or Swath.IW1 or Swath.IW2 or Swath.IW3 => "IW",
            Swath.EW or Swath.EW1 or Swath.EW2 or Swath.EW3 or Swath.EW4 or Swath.EW5 => "EW",
            Swath.WV or Swath.WV1 or Swath.WV2 => "WV",
            _ => null,
        };

    /// <summary>Whether the swath belongs to one of the four imaging modes.</summary>
    public static bool IsImaging(Swath swath) => GetMode(swath) is not null;

    /// <summary>
    /// Whether the swath is one numbered beam of an imaging mode, such as IW1, and not the mode as a whole, such as IW.
    /// </summary>
    public static bool IsImagingBeam(Swath swath) => IsImaging(swath) && swath is not (Swath.IW or Swath.EW or Swath.WV);

    /// <summary>Whether the beam has a notch, by which the antenna's pointing is measured.</summary>
    public static bool IsNotchBeam(Swath swath) =>
        swath is Swath.EN or Swath.N1 or Swath.N2 or Swath.N3 or Swath.N4 or Swath.N5 or Swath.N6;

    /// <summary>Whether the beam is steered along the track, which scallops the image.</summary>
    public static bool IsSteered(Swath swath) => GetMode(swath) is "IW" or "EW";
}
