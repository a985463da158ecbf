namespace AuxCalBinding.Model;

/// <summary>The imaging modes that swaths belong to.</summary>
internal static class Modes
{
    /// <summary>Gives null for the swaths outside routine imaging.</summary>
    public static string? Of(Swath swath) =>
        swath switch
        {
            Swath.S1 or Swath.S2 or Swath.S3 or Swath.S4 or Swath.S5 or Swath.S6 => "SM",
            Swath.IW or Swath.IW1 or Swath.IW2 or Swath.IW3 => "IW",
            Swath.EW or Swath.EW1 or Swath.EW2 or Swath.EW3 or Swath.EW4 or Swath.EW5 => "EW",
            Swath.WV or Swath.WV1 or Swath.WV2 => "WV",
            _ => null,
        };

    /// <summary>Whether the swath is one beam of an imaging mode, and not the mode as a whole.</summary>
    public static bool IsNumbered(Swath swath) => Of(swath) is not null && swath is not (Swath.IW or Swath.EW or Swath.WV);

    /// <summary>Whether the beam has a notch, by which the antenna's pointing is measured.</summary>
    public static bool IsNotch(Swath swath) => swath is Swath.EN or Swath.N1 or Swath.N2 or Swath.N3 or Swath.N4 or Swath.N5 or Swath.N6;

    /// <summary>Whether the beam is steered along the track, which scallops the image.</summary>
    public static bool IsSteered(Swath swath) => Of(swath) is "IW" or "EW";
}
