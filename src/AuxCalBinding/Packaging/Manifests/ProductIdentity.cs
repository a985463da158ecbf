namespace AuxCalBinding.Packaging.Manifests;

/// <summary>What the manifest of an auxiliary product says about the product. Times are UTC, to the microsecond.</summary>
/// <param name="Type">The product type, such as AUX_INS.</param>
/// <param name="Mission">The satellite.</param>
/// <param name="Validity">The first sensing time that the product applies to.</param>
/// <param name="Generation">When the product was made.</param>
/// <param name="ConfigurationId">The instrument configuration that the product applies to.</param>
/// <param name="ChangeDescription">What has changed since the previous product.</param>
internal sealed record ProductIdentity(
    string Type,
    Mission Mission,
    DateTime Validity,
    DateTime Generation,
    int ConfigurationId,
    string? ChangeDescription
)
{
    /// <summary>The conventional name of the product, including ".SAFE".</summary>
    public string Name => ProductNames.Format(this);

    /// <summary>The conventional name of the data file within the package.</summary>
    public string DataFile => ProductNames.GetDataFileName(Mission, Type);

    /// <summary>Converts a time to UTC and truncates it to whole microseconds. A time of unspecified kind is treated as UTC.</summary>
    public static DateTime ToUtc(DateTime time)
    {
        long ticks = (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).Ticks;
        return new DateTime(ticks - (ticks % TimeSpan.TicksPerMicrosecond), DateTimeKind.Utc);
    }
}
