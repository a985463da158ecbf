namespace AuxCalBinding;

/// <summary>A Sentinel-1 satellite.</summary>
public enum Mission
{
    /// <summary>Sentinel-1A.</summary>
    S1A,

    /// <summary>Sentinel-1B.</summary>
    S1B,

    /// <summary>Sentinel-1C.</summary>
    S1C,

    /// <summary>Sentinel-1D.</summary>
    S1D,
}
