using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding.Features.Catalogue;

/// <summary>Which product applies to an acquisition, whether the products are in a folder or in an archive's list.</summary>
internal sealed class SelectionRule(Mission mission, DateTime time, int? configurationId)
{
    private readonly DateTime _time = ProductIdentity.ToUtc(time);

    public Mission Mission => mission;

    public int? ConfigurationId => configurationId;

    /// <summary>Whether a product is for the satellite and had begun by the time, whatever its configuration.</summary>
    public bool IsValid(ProductIdentity product) => product.Mission == mission && product.Validity <= _time;

    /// <summary>The latest validity and then the latest generation. Of equals, the first is taken.</summary>
    public T? Choose<T>(IEnumerable<T> products, Func<T, ProductIdentity> identityOf)
        where T : class =>
        products
            .Where(product => Applies(identityOf(product)))
            .MaxBy(product => (identityOf(product).Validity, identityOf(product).Generation));

    public override string ToString()
    {
        string when = _time.Date == DateTime.MaxValue.Date ? "" : FormattableString.Invariant($" at {_time:s}Z");
        string configuration = configurationId is { } id ? FormattableString.Invariant($" with configuration ID {id}") : "";
        return $"{mission}{when}{configuration}";
    }

    private bool Applies(ProductIdentity product) =>
        IsValid(product) && (configurationId is null || product.ConfigurationId == configurationId);
}
