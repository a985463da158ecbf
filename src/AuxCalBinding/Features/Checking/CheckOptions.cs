using AuxCalBinding.Features.Succession;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Validation.Plausibility;
using AuxCalBinding.Validation.Rules;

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

    /// <summary>
    /// The product before, or null. A large change since then gives a warning, and so do a likely slip and lost or reordered records.
    /// </summary>
    public AuxCalDocument? Against { get; init; }

    /// <summary>
    /// The largest change of gain since <see cref="Against"/> that passes, in dB; the default is 1. For each dB, a phase may move by
    /// 0.23 rad, the absolute constant by 1 dB, a noise factor by 3 dB and a nominal range by 0.1 degrees.
    /// </summary>
    public double ToleranceDb
    {
        get;
        init => field = Bounds.Tolerance(value, nameof(ToleranceDb));
    } = SuccessionRules.DefaultToleranceDb;

    /// <summary>The optional rules that these options ask for, or null if there are none.</summary>
    internal FurtherRules? RulesFor(ProductIdentity? identity)
    {
        if (!Plausibility && Against is null)
        {
            return null;
        }

        SuccessionRules? succession = Against is null ? null : new SuccessionRules(Against, ToleranceDb, identity);
        return (calibration, version, positions, isComplete) =>
            [
                .. Plausibility ? PlausibilityRules.Apply(calibration, version, positions, isComplete, identity?.Mission) : [],
                .. succession?.Apply(calibration, version, positions, isComplete) ?? [],
            ];
    }
}
