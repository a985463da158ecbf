namespace AuxCalBinding.Packaging.Manifests;

/// <summary>What the manifest of an auxiliary product says about it. Times are UTC, to the microsecond.</summary>
/// <param name="Type">The product type, such as AUX_INS.</param>
/// <param name="Mission">The satellite.</param>
/// <param name="Validity">The first sensing time that it applies to.</param>
/// <param name="Generation">When it was made.</param>
/// <param name="ConfigurationId">The instrument configuration that it applies to.</param>
/// <param name="ChangeDescription">What has changed since the product before.</param>
internal sealed record ProductIdentity(
    string Type,
    Mission Mission,
    DateTime Validity,
    DateTime Generation,
    int ConfigurationId,
    string? ChangeDescription
)
{
    public string Name => ProductNames.Format(this);

    public string DataFile => ProductNames.DataFile(Mission, Type);

    /// <summary>A time of unspecified kind is taken as UTC.</summary>
    public static DateTime ToUtc(DateTime time)
    {
        long ticks = (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).Ticks;
        return new DateTime(ticks - (ticks % TimeSpan.TicksPerMicrosecond), DateTimeKind.Utc);
    }
}
