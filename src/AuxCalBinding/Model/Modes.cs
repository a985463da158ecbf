namespace AuxCalBinding;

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

    /// <summary>Whether the beam is steered along the track, which scallops the image.</summary>
    public static bool IsSteered(Swath swath) => Of(swath) is "IW" or "EW";
}
