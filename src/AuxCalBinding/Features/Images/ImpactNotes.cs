using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Images;

/// <summary>Finds what an impact's figures assume or leave out, and which of its inputs seem not to belong together.</summary>
internal static class ImpactNotes
{
    // The right product is within 1e-4 dB and 1e-5 rad of an annotation. A computed roll adds an error of its own.
    private const double Reproduction = 0.001;
    private const double ReproductionWithoutRoll = 0.05;
    private const double Rounding = 1e-9;

    public static IEnumerable<ImpactNote> Of(
        Level1Geometry image,
        AuxCalDocument newProduct,
        ImpactOptions options,
        SwathImpact[] swaths
    ) =>
        [
            .. OnIdentity(image.Product, newProduct, "new"),
            .. OnIdentity(image.Product, options.OldProduct, "old"),
            .. OnSample(newProduct, "new"),
            .. OnSample(options.OldProduct, "old"),
            .. OnGains(image.Product, options),
            .. OnOldProduct(image, swaths),
            .. OnGeometry(image),
            .. OnConstant(swaths),
            .. OnPhase(image, swaths),
            .. OmissionNotes.Of(swaths, options.OldProduct is null ? ReproductionOf(image) : Rounding),
        ];

    private static double ReproductionOf(Level1Geometry image) =>
        image.Patterns.Any(pattern => pattern.IsRollComputed) ? ReproductionWithoutRoll : Reproduction;

    private static IEnumerable<ImpactNote> OnIdentity(Level1Product image, AuxCalDocument? product, string age) =>
        product is { Manifest: null }
            ?
            [
                new(
                    ImpactNoteKind.IdentityUnknown,
                    $"the {age} product has no manifest, so it may be for another satellite or antenna setting"
                ),
            ]
            : OnIdentity(image, product?.Manifest?.Identity, $"the {age} product");

    private static IEnumerable<ImpactNote> OnIdentity(Level1Product image, ProductIdentity? product, string source)
    {
        // Each satellite numbers its own configurations.
        if (product is not null && product.Mission != image.Mission)
        {
            yield return new(
                ImpactNoteKind.OtherMission,
                $"{source} is for the mission {product.Mission}, but the image is from {image.Mission}; it describes another antenna"
            );
        }
        else if (product is not null && image.ConfigurationId is { } id && product.ConfigurationId != id)
        {
            yield return new(
                ImpactNoteKind.OtherConfiguration,
                $"{source} has the configuration ID {product.ConfigurationId}, but the image has {id}; it describes another antenna setting"
            );
        }
    }

    private static IEnumerable<ImpactNote> OnSample(AuxCalDocument? product, string age) =>
        product is not null && AuxCalSample.IsSourceOf(product)
            ? [new(ImpactNoteKind.Synthetic, $"the {age} product was made from the synthetic sample; it describes no real antenna")]
            : [];

    private static List<ImpactNote> OnGains(Level1Product image, ImpactOptions options)
    {
        if (options.OldProcessingGains is null)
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
            .. OnIdentity(image, options.OldProcessingGains.Identity, "the old AUX_PP1 product"),
            .. OnIdentity(image, options.NewProcessingGains!.Identity, "the new AUX_PP1 product"),
        ];
        if (options.OldProcessingGains.Identity?.Name is { } given && image.AuxPp1Name is { } named && given != named)
        {
            notes.Add(
                new(
                    ImpactNoteKind.OldPp1Differs,
                    $"the old AUX_PP1 product is {given}, but the image was made with {Wording.OneLine(named)}"
                )
            );
        }

        return notes;
    }

    private static IEnumerable<ImpactNote> OnOldProduct(Level1Geometry image, SwathImpact[] swaths)
    {
        double allowed = ReproductionOf(image);
        SwathImpact[] off = Array.FindAll(swaths, swath => Math.Max(swath.OldProductError.Db, swath.OldProductError.Phase) > allowed);
        if (off.Length > 0)
        {
            (double db, double phase) = (off.Max(swath => swath.OldProductError.Db), off.Max(swath => swath.OldProductError.Phase));
            string error =
                FormattableString.Invariant($"{db:0.####} dB")
                + (phase > allowed ? FormattableString.Invariant($" and {phase:0.####} rad") : "");
            string named = image.Product.AuxCalName is { } name ? $"; the image was made with {Wording.OneLine(name)}" : "";
            yield return new(
                ImpactNoteKind.OldPatternDiffers,
                $"the old product does not reproduce the annotation's pattern for {Listed(off)}: it is off by up to {error}{named}"
            );
        }
    }

    private static IEnumerable<ImpactNote> OnGeometry(Level1Geometry image)
    {
        if (image.MissingAnnotations is [string first, ..] missing)
        {
            string which =
                Wording.OneLine(first) + (missing.Count > 1 ? $" and {Wording.Count(missing.Count - 1, "other annotation")}" : "");
            yield return new(ImpactNoteKind.AnnotationsMissing, $"part of the image is left out, since it lacks the patterns of {which}");
        }

        if (image.Patterns.Any(pattern => pattern.IsRollComputed))
        {
            yield return new(
                ImpactNoteKind.RollComputed,
                $"the annotation has no roll, so it was computed for the nominal orbit; the figures may be off by up to {ReproductionWithoutRoll} dB"
            );
        }
    }

    // An annotation rounds the constant to seven digits.
    private static IEnumerable<ImpactNote> OnConstant(SwathImpact[] swaths) =>
        swaths
            .Where(swath =>
                swath.OldAbsoluteConstant is not { } old || !(Math.Abs(swath.NewAbsoluteConstant - old) <= 1e-6 * Math.Abs(old))
            )
            .GroupBy(swath => (Old: swath.OldAbsoluteConstant, New: swath.NewAbsoluteConstant))
            .Select(
                ImpactNote (same) =>
                    same.Key is ({ } old, var current)
                        ? new(
                            ImpactNoteKind.AbsoluteConstantChanged,
                            $"the absolute calibration constant of {Listed(same)} goes from {old} to {current}; no figure includes that"
                        )
                        : new(
                            ImpactNoteKind.AbsoluteConstantUnknown,
                            $"no figure includes the absolute calibration constant: the new one is {same.Key.New}, the old one unknown"
                        )
            );

    private static IEnumerable<ImpactNote> OnPhase(Level1Geometry image, SwathImpact[] swaths)
    {
        AnnotatedPattern first = image.Patterns[0];
        const string Early = "this SLC was made before the processor corrected the pattern's phase (version 2.43)";
        return (
            first.Kind.IsComplex,
            ImageImpact.LacksPhaseCorrection(image.Product, first),
            swaths.All(swath => swath.MinPhase is not null)
        ) switch
        {
            (true, true, true) => [new(ImpactNoteKind.PhaseCorrectionAdded, $"{Early}, so the phase given is that whole correction")],
            (true, true, false) => [new(ImpactNoteKind.PhaseUnknown, $"{Early}; that correction needs a new product of version 2.10")],
            (true, false, false) =>
            [
                new(ImpactNoteKind.PhaseUnknown, $"the change of phase is not given, since the old or the new pattern has no phase"),
            ],
            _ => [],
        };
    }

    private static string Listed(IEnumerable<SwathImpact> swaths) => string.Join(", ", swaths);
}
