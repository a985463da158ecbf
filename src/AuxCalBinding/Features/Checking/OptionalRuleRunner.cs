using AuxCalBinding.Features.Succession;
using AuxCalBinding.Model;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Features.Checking;

/// <summary>Applies the rules that the options of a check turn on to one product.</summary>
/// <param name="options">The options.</param>
/// <param name="predecessors">Searches <see cref="CheckOptions.AgainstCatalogue"/>, or is null if there is none.</param>
/// <param name="identity">The identity of the product, or null if it has no manifest.</param>
internal sealed class OptionalRuleRunner(CheckOptions options, PredecessorFinder? predecessors, ProductIdentity? identity)
{
    /// <inheritdoc cref="CheckReport.Notes"/>
    public List<string> Notes { get; } = [];

    /// <inheritdoc cref="OptionalRules"/>
    public List<Diagnostic> Apply(AuxiliaryCalibration calibration, FormatVersion version, IElementPositions positions, bool isComplete)
    {
        List<Diagnostic> warnings = [];
        if (options.Plausibility)
        {
            warnings.AddRange(PlausibilityRules.Apply(calibration, version, positions, isComplete, identity?.Mission));
        }

        if (options.Against is { } previous)
        {
            warnings.AddRange(CompareWith(previous));
        }
        else if (predecessors?.Find(identity, isComplete ? calibration : null) is { } search)
        {
            // These warnings are about the whole product, so they are put at the start of the file.
            warnings.AddRange(search.Warnings.Select(warning => warning with { Offset = 0 }));
            Notes.AddRange(search.Notes);
            if (search.Predecessor is { } predecessor && CompareWith(predecessor) is { Count: > 0 } changes)
            {
                warnings.AddRange(changes);
                Notes.Add($"the previous product is {predecessor.Manifest?.ProductName}");
            }
        }

        return warnings;

        List<Diagnostic> CompareWith(AuxCalDocument document) =>
            new SuccessionRules(document, options.ToleranceDb, identity).Apply(calibration, version, positions, isComplete);
    }
}
