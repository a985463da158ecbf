using AuxCalBinding.Features.Checking;
using AuxCalBinding.Features.Succession;
using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding;

/// <summary>How files are checked.</summary>
public sealed record CheckOptions
{
    /// <summary>Bounds on size and nesting.</summary>
    public ReadLimits Limits { get; init; } = ReadLimits.Default;

    /// <summary>An XSD to validate against in addition to the built-in rules, or null.</summary>
    public ExternalSchema? Schema { get; init; }

    /// <summary>Whether to validate each package also against the XSD that it carries. A standalone XML file carries none.</summary>
    public bool OwnSchema { get; init; }

    /// <summary>
    /// Whether to check the packages of other auxiliary products too, such as AUX_PP1: their manifest, the XSD that each carries, and
    /// the counts of lists and arrays. If this is false, such a product fails when its own path is given, and is skipped when a folder
    /// is searched.
    /// </summary>
    public bool Siblings { get; init; }

    /// <summary>
    /// Receives each file or folder that a search skips. It is called on the thread that enumerates the reports, in their order.
    /// </summary>
    public Action<PassedOverPath>? OnPassedOver { get; init; }

    /// <summary>Whether to warn also of data that is compliant but physically implausible, such as a reversed pattern.</summary>
    public bool Plausibility { get; init; }

    /// <summary>
    /// The previous product to compare with, or null. The comparison warns of large changes, likely mistakes, and lost or reordered
    /// records.
    /// </summary>
    public AuxCalDocument? Against { get; init; }

    /// <summary>
    /// The published products, or null. Each product is compared with the one that it supersedes among them, as with
    /// <see cref="Against"/>, which must then be null. Other data under the identity of one of them gives a warning too.
    /// </summary>
    /// <exception cref="ArgumentException">The catalogue has no products.</exception>
    public AuxCalCatalogue? AgainstCatalogue
    {
        get;
        init => field = PredecessorFinder.RequireProducts(value);
    }

    /// <summary>
    /// The largest change of gain from the previous product that passes, in dB. The default is 1. For each dB of tolerance, a phase
    /// may change by 0.23 rad, the absolute constant by 1 dB, a noise factor by 3 dB and a nominal range by 0.1 degrees.
    /// </summary>
    public double ToleranceDb
    {
        get;
        init => field = OptionGuards.RequireTolerance(value, nameof(ToleranceDb));
    } = SuccessionRules.DefaultToleranceDb;

    /// <summary>
    /// The known findings to accept, each as RULE or RULE:SCOPE, such as <c>large-change:WV2</c>. A scope is a mode (IW), a swath (WV2),
    /// a record (WV2 HH) or an element (noiseCalibrationFactor). A finding that keeps a file from being read is never ignored.
    /// </summary>
    /// <exception cref="ArgumentException">A rule or a scope is unknown.</exception>
    public IReadOnlyList<string> Ignore
    {
        get => IgnoreList.Texts;
        init => IgnoreList = new IgnoreList(value);
    }

    /// <summary>Receives each finding that <see cref="Ignore"/> accepts. It is called for one finding at a time, in order.</summary>
    public Action<Finding>? OnIgnored { get; init; }

    /// <summary>
    /// Receives remarks that are no findings, such as that an entry of <see cref="Ignore"/> matched nothing, or that a product has no
    /// predecessor in <see cref="AgainstCatalogue"/>. Their wording may change.
    /// </summary>
    public Action<string>? OnNote { get; init; }

    internal IgnoreList IgnoreList { get; private init; } = IgnoreList.Empty;
}
