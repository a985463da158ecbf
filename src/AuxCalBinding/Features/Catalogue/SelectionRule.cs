using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding.Features.Catalogue;

/// <summary>
/// Chooses the auxiliary product that applies to an acquisition. The same rule serves for the products in a folder and for those that
/// ESA's archive lists.
/// </summary>
/// <param name="mission">The satellite.</param>
/// <param name="time">The sensing time, or <see cref="DateTime.MaxValue"/> to accept any validity start.</param>
/// <param name="configurationId">The instrument configuration, or null to accept any.</param>
internal sealed class SelectionRule(Mission mission, DateTime time, int? configurationId)
{
    private readonly DateTime _utcTime = ProductIdentity.ToUtc(time);

    public Mission Mission => mission;

    public int? ConfigurationId => configurationId;

    /// <summary>Whether a product is for the satellite and its validity had started by the time, whatever its configuration.</summary>
    public bool MatchesMissionAndTime(ProductIdentity product) => product.Mission == mission && product.Validity <= _utcTime;

    /// <summary>
    /// Returns the matching product with the latest validity start and then the latest generation time, or null if none matches.
    /// Of products that tie, the first is returned.
    /// </summary>
    public T? Choose<T>(IEnumerable<T> products, Func<T, ProductIdentity> getIdentity)
        where T : class =>
        products
            .Where(product => Matches(getIdentity(product)))
            .MaxBy(product => (getIdentity(product).Validity, getIdentity(product).Generation));

    /// <summary>Describes the criteria for a message, such as "S1A at 2020-01-01T00:00:00Z with configuration ID 7".</summary>
    public override string ToString()
    {
        string when = _utcTime.Date == DateTime.MaxValue.Date ? "" : FormattableString.Invariant($" at {_utcTime:s}Z");
        string configuration = configurationId is { } id ? FormattableString.Invariant($" with configuration ID {id}") : "";
        return $"{mission}{when}{configuration}";
    }

    private bool Matches(ProductIdentity product) =>
        MatchesMissionAndTime(product) && (configurationId is null || product.ConfigurationId == configurationId);
}
