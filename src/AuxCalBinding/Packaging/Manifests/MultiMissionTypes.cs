namespace AuxCalBinding.Packaging.Manifests;

/// <summary>
/// The auxiliary product types that describe the Earth and so belong to no single satellite: wind, sea ice, waves, the ionosphere and the
/// troposphere. Their names begin with S1__, and their data files are not XML.
/// </summary>
internal static class MultiMissionTypes
{
    /// <summary>The platform number that the manifests of these types have in place of a satellite's letter.</summary>
    public const string PlatformNumber = "1";

    public static bool Contains(string? productType) => productType is "AUX_WND" or "AUX_ICE" or "AUX_WAV" || HasNoIdentity(productType);

    /// <summary>Whether the manifests of a type state no satellite, times or configuration, and perhaps not even the type.</summary>
    public static bool HasNoIdentity(string? productType) => productType is "AUX_TEC" or "AUX_TRO";
}
