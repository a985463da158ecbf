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
    /// The largest change of gain from <see cref="Against"/> that passes, in dB. The default is 1. For each dB of tolerance, a phase
    /// may change by 0.23 rad, the absolute constant by 1 dB, a noise factor by 3 dB and a nominal range by 0.1 degrees.
    /// </summary>
    public double ToleranceDb
    {
        get;
        init => field = OptionGuards.RequireTolerance(value, nameof(ToleranceDb));
    } = SuccessionRules.DefaultToleranceDb;

    /// <summary>Gives the optional rules that these options turn on, or null if there are none.</summary>
    /// <param name="identity">The identity of the product that is checked, or null if it has no manifest.</param>
    internal OptionalRules? CreateOptionalRules(ProductIdentity? identity)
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
