using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Images;

/// <summary>Computes how one swath of an image would change if the image were made with a new AUX_CAL product.</summary>
/// <param name="image">The image's manifest.</param>
/// <param name="newProduct">The new AUX_CAL product.</param>
/// <param name="options">The old AUX_CAL product and the processing gains, if they are given.</param>
internal sealed class SwathImpactCalculator(Level1Product image, AuxCalDocument newProduct, ImpactOptions options)
{
    private const decimal FirstProcessorVersionWithPhaseCorrection = 2.43m;
    private const string NewProductLabel = "the new product";
    private const string OldProductLabel = "the old product";

    /// <summary>
    /// Whether the processor that made an image did not yet correct for the phase of the pattern. If the manifest states no processor
    /// version, an annotation with real rather than complex values is taken as the sign of that.
    /// </summary>
    public static bool LacksPhaseCorrection(Level1Product image, AnnotatedPattern pattern) =>
        image.ProcessorVersion is { } version ? version < FirstProcessorVersionWithPhaseCorrection : !pattern.HasPhase;

    /// <param name="patterns">All annotated patterns of one swath and polarisation, in order of time.</param>
    /// <exception cref="ImpactException">A record or a gain is missing, or a pattern cannot be evaluated at the image's angles.</exception>
    public SwathImpact Calculate(AnnotatedPattern[] patterns)
    {
        if (Array.Find(patterns, pattern => !pattern.WasApplied) is { } notApplied)
        {
            string file = MessageText.ToPrintableLine(notApplied.AnnotationFile);
            throw ImpactException.ForSwath(
                notApplied,
                $"{file} says that no elevation pattern was applied to the image, so there is none to replace"
            );
        }

        AnnotatedPattern first = patterns[0];
        CalibrationParams newRecord = GetRecord(first, newProduct, NewProductLabel);
        CalibrationParams? oldRecord = options.OldProduct is null ? null : GetRecord(first, options.OldProduct, OldProductLabel);
        double? gainChangeDb = GetProcessingGainChangeDb(first);
        double maxErrorDb = 0;
        double maxPhaseError = 0;
        List<RangeCorrection> corrections = [];
        foreach (AnnotatedPattern pattern in patterns)
        {
            var annotated = SampledPattern.FromAnnotation(pattern);
            SampledPattern before = oldRecord is null
                ? annotated
                : SampledPattern.FromProduct(oldRecord.ElevationAntennaPattern, pattern, OldProductLabel);
            var after = SampledPattern.FromProduct(newRecord.ElevationAntennaPattern, pattern, NewProductLabel);
            corrections.Add(CreateCorrection(pattern, before, after, gainChangeDb ?? 0));

            // If the old product is the one that the image was made with, it reproduces the annotation.
            maxErrorDb = Math.Max(maxErrorDb, before.SubtractGains(annotated).Max(Math.Abs));
            maxPhaseError = Math.Max(maxPhaseError, before.SubtractPhases(annotated)?.Max(Math.Abs) ?? 0);
        }

        return new SwathImpact([.. corrections])
        {
            Records = (oldRecord, newRecord),
            ProcessingGainChangeDb = gainChangeDb,
            OldAbsoluteConstant = oldRecord?.AbsoluteCalibrationConstant ?? first.AbsoluteConstant,
            NewAbsoluteConstant = newRecord.AbsoluteCalibrationConstant,
            OldProductError = (maxErrorDb, maxPhaseError),
        };
    }

    /// <summary>Returns a product's only record for the swath and polarisation of an annotated pattern.</summary>
    private static CalibrationParams GetRecord(AnnotatedPattern pattern, AuxCalDocument product, string productLabel)
    {
        List<CalibrationParams> records = product.Calibration.CalibrationParamsList.FindAll(record =>
            record.Matches(pattern.Swath, pattern.Polarisation)
        );
        if (records.Count == 0)
        {
            throw ImpactException.ForSwath(pattern, $"the image has this swath and polarisation, but {productLabel} has no record for it");
        }

        if (records.Count > 1)
        {
            throw ImpactException.ForSwath(pattern, $"{productLabel} has {records.Count} records for it; remove the wrong ones");
        }

        return records[0];
    }

    private static double GetProcessingGain(AnnotatedPattern pattern, ProcessingGains gains, string oldOrNew)
    {
        double? gain = gains.Find(pattern.ProductKind.MatchesProductId, pattern.Swath, pattern.Polarisation);
        if (gain is not > 0)
        {
            string productId = MessageText.ToPrintableLine(pattern.ProductKind.ToString());
            throw ImpactException.ForSwath(
                pattern,
                $"the {oldOrNew} AUX_PP1 product has no single, positive gain for it under the product ID {productId}"
            );
        }

        return gain.Value;
    }

    /// <summary>Returns the change of intensity in dB that the processing gains cause, or null if they are not given.</summary>
    private double? GetProcessingGainChangeDb(AnnotatedPattern pattern)
    {
        if (options is not { OldProcessingGains: { } oldGains, NewProcessingGains: { } newGains })
        {
            return null;
        }

        // The gains multiply amplitudes, so their ratio counts twice in intensity.
        return 20 * Math.Log10(GetProcessingGain(pattern, newGains, "new") / GetProcessingGain(pattern, oldGains, "old"));
    }

    private RangeCorrection CreateCorrection(AnnotatedPattern pattern, SampledPattern before, SampledPattern after, double gainChangeDb)
    {
        // An early processor applied only the gain of the old pattern, which is the same as applying a phase of zero.
        SampledPattern applied = LacksPhaseCorrection(image, pattern) ? before with { Phases = new double[pattern.Values.Count] } : before;

        // The processor divides by the pattern, so the image changes by the old pattern minus the new one.
        double[] changesDb = Array.ConvertAll(applied.SubtractGains(after), change => change + gainChangeDb);
        double[]? phaseChanges = pattern.ProductKind.IsSlc ? applied.SubtractPhases(after) : null;
        return new RangeCorrection(pattern, changesDb, phaseChanges);
    }
}
