namespace AuxCalBinding;

/// <summary>How files are checked.</summary>
public sealed record CheckOptions
{
    /// <summary>Bounds on size and nesting.</summary>
    public ReadLimits Limits { get; init; } = ReadLimits.Default;

    /// <summary>An XSD to validate against as well, or null.</summary>
    public ExternalSchema? Schema { get; init; }

    /// <summary>Whether to warn also of what is compliant but unlike any published product, such as a reversed pattern.</summary>
    public bool Plausibility { get; init; }
}
