using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Images;

/// <summary>
/// Collects the notes of an <see cref="ImageImpact"/>: what its results assume or leave out, and which of its inputs seem not to belong
/// together.
/// </summary>
internal static class ImpactNoteCollector
{
    // The product that an image was made with reproduces its annotation to within 1e-4 dB and 1e-5 rad. These tolerances apply to both
    // units. A roll that had to be computed adds an error of its own.
    private const double AnnotationTolerance = 0.001;
    private const double AnnotationToleranceWithComputedRoll = 0.05;

    // Two products with the same pattern give changes that differ from zero only by floating-point error.
    private const double FloatingPointTolerance = 1e-9;

    // An annotation rounds the absolute calibration constant to seven digits.
    private const double RelativeConstantTolerance = 1e-6;

    public static IEnumerable<ImpactNote> Collect(
        Level1Geometry image,
        AuxCalDocument newProduct,
        ImpactOptions options,
        SwathImpact[] swaths
    )
    {
        // Without an old product, the changes are relative to the annotation, and so include its error.
        double noChangeToleranceDb = options.OldProduct is null ? GetAnnotationTolerance(image) : FloatingPointTolerance;
        return
        [
            .. CheckCalibrationIdentity(image.Product, newProduct, "new"),
            .. CheckCalibrationIdentity(image.Product, options.OldProduct, "old"),
            .. CheckForSyntheticSample(newProduct, "new"),
            .. CheckForSyntheticSample(options.OldProduct, "old"),
            .. CheckProcessingGains(image.Product, options),
            .. CheckOldProductAgainstAnnotation(image, swaths),
            .. CheckGeometry(image),
            .. CheckAbsoluteConstants(swaths),
            .. CheckPhase(image, swaths),
            .. UnmodelledChangeNotes.Collect(swaths, noChangeToleranceDb),
        ];
    }

    private static double GetAnnotationTolerance(Level1Geometry image) =>
        image.Patterns.Any(pattern => pattern.IsRollComputed) ? AnnotationToleranceWithComputedRoll : AnnotationTolerance;

    private static IEnumerable<ImpactNote> CheckCalibrationIdentity(Level1Product image, AuxCalDocument? product, string oldOrNew)
    {
        if (product is { Manifest: null })
        {
            return
            [
                new(
                    ImpactNoteKind.IdentityUnknown,
                    $"the {oldOrNew} product has no manifest, so it may be for another satellite or antenna setting"
                ),
            ];
        }

        return CheckIdentity(image, product?.Manifest?.Identity, $"the {oldOrNew} product");
    }

    /// <summary>Warns if an auxiliary product is for another satellite or instrument configuration than the image.</summary>
    private static IEnumerable<ImpactNote> CheckIdentity(Level1Product image, ProductIdentity? product, string label)
    {
        if (product is null)
        {
            yield break;
        }

        // Each satellite numbers its own configurations, so the IDs are compared only within a mission.
        if (product.Mission != image.Mission)
        {
            yield return new(
                ImpactNoteKind.OtherMission,
                $"{label} is for the mission {product.Mission}, but the image is from {image.Mission}; it describes another antenna"
            );
        }
        else if (image.ConfigurationId is { } id && product.ConfigurationId != id)
        {
            yield return new(
                ImpactNoteKind.OtherConfiguration,
                $"{label} has the configuration ID {product.ConfigurationId}, but the image has {id}; it describes another antenna setting"
            );
        }
    }

    private static IEnumerable<ImpactNote> CheckForSyntheticSample(AuxCalDocument? product, string oldOrNew)
    {
        if (product is not null && AuxCalSample.IsSourceOf(product))
        {
            yield return new(
                ImpactNoteKind.Synthetic,
                $"the {oldOrNew} product was made from the synthetic sample; it describes no real antenna"
            );
        }
    }

    private static List<ImpactNote> CheckProcessingGains(Level1Product image, ImpactOptions options)
    {
        if (options is not { OldProcessingGains: { } oldGains, NewProcessingGains: { } newGains })
        {
            return
            [
                new(
                    ImpactNoteKind.ProcessingGainsLeftOut,
                    $"the processing gains of AUX_PP1 are left out, and can matter as much as the pattern"
                ),
            ];
        }

        List<ImpactNote> notes =
        [
            .. CheckIdentity(image, oldGains.Identity, "the old AUX_PP1 product"),
            .. CheckIdentity(image, newGains.Identity, "the new AUX_PP1 product"),
        ];
        if (oldGains.Identity?.Name is { } givenName && image.AuxPp1Name is { } usedName && givenName != usedName)
        {
            notes.Add(
                new(
                    ImpactNoteKind.OldPp1Differs,
                    $"the old AUX_PP1 product is {givenName}, but the image was made with {MessageText.ToPrintableLine(usedName)}"
                )
            );
        }

        return notes;
    }

    private static IEnumerable<ImpactNote> CheckOldProductAgainstAnnotation(Level1Geometry image, SwathImpact[] swaths)
    {
        double tolerance = GetAnnotationTolerance(image);
        SwathImpact[] differing = Array.FindAll(swaths, swath =>
            Math.Max(swath.OldProductError.Db, swath.OldProductError.Phase) > tolerance
        );
        if (differing.Length == 0)
        {
            yield break;
        }

        double maxErrorDb = differing.Max(swath => swath.OldProductError.Db);
        double maxPhaseError = differing.Max(swath => swath.OldProductError.Phase);
        string error = FormattableString.Invariant($"{maxErrorDb:0.####} dB");
        if (maxPhaseError > tolerance)
        {
            error += FormattableString.Invariant($" and {maxPhaseError:0.####} rad");
        }

        string hint = image.Product.AuxCalName is { } name ? $"; the image was made with {MessageText.ToPrintableLine(name)}" : "";
        yield return new(
            ImpactNoteKind.OldPatternDiffers,
            $"the old product does not reproduce the annotation's pattern for {JoinNames(differing)}: it is off by up to {error}{hint}"
        );
    }

    private static IEnumerable<ImpactNote> CheckGeometry(Level1Geometry image)
    {
        IReadOnlyList<string> missing = image.MissingAnnotations;
        if (missing.Count > 0)
        {
            string others = missing.Count > 1 ? $" and {MessageText.FormatCount(missing.Count - 1, "other annotation")}" : "";
            yield return new(
                ImpactNoteKind.AnnotationsMissing,
                $"part of the image is left out, since it lacks the patterns of {MessageText.ToPrintableLine(missing[0])}{others}"
            );
        }

        if (image.Patterns.Any(pattern => pattern.IsRollComputed))
        {
            const double ErrorDb = AnnotationToleranceWithComputedRoll;
            yield return new(
                ImpactNoteKind.RollComputed,
                $"the annotation has no roll, so it was computed for the nominal orbit; the figures may be off by up to {ErrorDb} dB"
            );
        }
    }

    /// <summary>Notes where the absolute calibration constant changes or may change. Swaths with the same constants share a note.</summary>
    private static IEnumerable<ImpactNote> CheckAbsoluteConstants(SwathImpact[] swaths)
    {
        IEnumerable<IGrouping<(double? Old, double New), SwathImpact>> groups = swaths
            .Where(swath => !IsConstantKnownToBeUnchanged(swath))
            .GroupBy(swath => (swath.OldAbsoluteConstant, swath.NewAbsoluteConstant));
        foreach (IGrouping<(double? Old, double New), SwathImpact> group in groups)
        {
            if (group.Key.Old is { } old)
            {
                yield return new(
                    ImpactNoteKind.AbsoluteConstantChanged,
                    $"the absolute calibration constant of {JoinNames(group)} goes from {old} to {group.Key.New}; no figure includes that"
                );
            }
            else
            {
                yield return new(
                    ImpactNoteKind.AbsoluteConstantUnknown,
                    $"no figure includes the absolute calibration constant: the new one is {group.Key.New}, the old one unknown"
                );
            }
        }
    }

    private static bool IsConstantKnownToBeUnchanged(SwathImpact swath) =>
        swath.OldAbsoluteConstant is { } old && Math.Abs(swath.NewAbsoluteConstant - old) <= RelativeConstantTolerance * Math.Abs(old);

    private static IEnumerable<ImpactNote> CheckPhase(Level1Geometry image, SwathImpact[] swaths)
    {
        const string EarlySlc = "this SLC was made before the processor corrected the pattern's phase (version 2.43)";
        AnnotatedPattern first = image.Patterns[0];
        if (!first.ProductKind.IsSlc)
        {
            yield break;
        }

        bool isEarlySlc = SwathImpactCalculator.LacksPhaseCorrection(image.Product, first);
        bool hasPhaseChanges = swaths.All(swath => swath.MinPhase is not null);
        if (isEarlySlc && hasPhaseChanges)
        {
            yield return new(ImpactNoteKind.PhaseCorrectionAdded, $"{EarlySlc}, so the phase given is that whole correction");
        }
        else if (isEarlySlc)
        {
            yield return new(ImpactNoteKind.PhaseUnknown, $"{EarlySlc}; that correction needs a new product of version 2.10");
        }
        else if (!hasPhaseChanges)
        {
            yield return new(
                ImpactNoteKind.PhaseUnknown,
                $"the change of phase is not given, since the old or the new pattern has no phase"
            );
        }
    }

    private static string JoinNames(IEnumerable<SwathImpact> swaths) => string.Join(", ", swaths);
}
