namespace AuxCalBinding;

/// <summary>How files are checked.</summary>
public sealed record CheckOptions
{
    /// <summary>Bounds on size and nesting.</summary>
    public ReadLimits Limits { get; init; } = ReadLimits.Default;

    /// <summary>An XSD to validate against as well, or null.</summary>
    public ExternalSchema? Schema { get; init; }

    /// <summary>Whether to validate each package also against the XSD that it carries. A bare file carries none.</summary>
    public bool OwnSchema { get; init; }

    /// <summary>
    /// Whether to check the packages of other auxiliary products too, such as AUX_PP1: the manifest, the XSD that each carries, and
    /// the counts of lists and arrays. Without it, they fail if they are named and are passed over in a folder.
    /// </summary>
    public bool Siblings { get; init; }

    /// <summary>Receives what a search of folders does not check, on the thread that enumerates the reports and in their order.</summary>
    public Action<PassedOverPath>? OnPassedOver { get; init; }

    /// <summary>Whether to warn also of what is compliant but unlike any published product, such as a reversed pattern.</summary>
    public bool Plausibility { get; init; }
}
