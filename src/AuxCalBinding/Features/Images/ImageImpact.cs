using AuxCalBinding.Features.Images;
using AuxCalBinding.Formats;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>
/// How a Level-1 image would change if it were made with another AUX_CAL product. The processor divides intensity by the
/// elevation pattern, so more gain gives a darker image.
/// </summary>
public sealed class ImageImpact
{
    private const decimal FirstVersionWithPhase = 2.43m;

    private ImageImpact(SwathImpact[] swaths, ImpactNote[] notes) => (Swaths, Notes) = (swaths, notes);

    /// <summary>Each chosen swath and polarisation of the image.</summary>
    public IReadOnlyList<SwathImpact> Swaths { get; }

    /// <summary>What the figures assume or leave out. The warnings come first.</summary>
    public IReadOnlyList<ImpactNote> Notes { get; }

    /// <summary>Computes the change at every sample of the image's annotated patterns.</summary>
    /// <exception cref="ImpactException">A swath, a record or a gain is lacking, or a pattern does not cover the image's angles.</exception>
    /// <exception cref="DocumentFormatException">A processing gain that the image needs is malformed.</exception>
    /// <exception cref="ArgumentException">Only one of the two AUX_PP1 products is given.</exception>
    public static ImageImpact Of(Level1Geometry image, AuxCalDocument newProduct, ImpactOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(image);
        ArgumentNullException.ThrowIfNull(newProduct);
        options ??= new ImpactOptions();
        if (options.OldProcessingGains is null != options.NewProcessingGains is null)
        {
            throw new ArgumentException(
                "Give both OldProcessingGains and NewProcessingGains, or neither; only their ratio changes an image.",
                nameof(options)
            );
        }

        SwathImpact[] swaths =
        [
            .. image
                .Patterns.GroupBy(pattern => (pattern.Swath, pattern.Polarisation))
                .Where(patterns => options.SwathFilter?.Invoke(patterns.Key.Swath, patterns.Key.Polarisation) ?? true)
                .Select(patterns => OfSwath([.. patterns], image.Product, newProduct, options)),
        ];
        if (swaths.Length == 0)
        {
            throw new ImpactException("the image has none of the chosen swaths and polarisations");
        }

        return new ImageImpact(swaths, [.. ImpactNotes.Of(image, newProduct, options, swaths).OrderBy(note => note.Kind)]);
    }

    /// <summary>Writes one row for each sample, with the factor and the phase to apply, and replaces an old file atomically.</summary>
    /// <exception cref="IOException">The path cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be written.</exception>
    public void SaveCsv(string path)
    {
        using ByteBuffer table = ImpactCsv.Write(Swaths);
        Export.ToFile(path, table.WrittenMemory);
    }

    /// <summary>Writes one row for each sample, with the factor and the phase to apply, and leaves the stream open.</summary>
    public void SaveCsv(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer table = ImpactCsv.Write(Swaths);
        stream.Write(table.Written);
    }

    /// <summary>Whether the processor left the pattern's phase in the image. Without its version, a real annotation is the sign.</summary>
    internal static bool LacksPhaseCorrection(Level1Product image, AnnotatedPattern pattern) =>
        image.ProcessorVersion is { } version ? version < FirstVersionWithPhase : !pattern.HasPhase;

    private static SwathImpact OfSwath(AnnotatedPattern[] patterns, Level1Product image, AuxCalDocument newProduct, ImpactOptions options)
    {
        const string New = "the new product";
        const string Old = "the old product";
        if (Array.Find(patterns, pattern => !pattern.WasApplied) is { } unused)
        {
            string file = Wording.OneLine(unused.AnnotationFile);
            throw ImpactException.For(
                unused,
                $"{file} says that no elevation pattern was applied to the image, so there is none to replace"
            );
        }

        AnnotatedPattern first = patterns[0];
        CalibrationParams newRecord = RecordFor(first, newProduct, New);
        CalibrationParams? oldRecord = options.OldProduct is null ? null : RecordFor(first, options.OldProduct, Old);
        double? gainDb = options is { OldProcessingGains: { } oldGains, NewProcessingGains: { } newGains }
            ? 20 * Math.Log10(GainFor(first, newGains, "new") / GainFor(first, oldGains, "old"))
            : null;
        (double Db, double Phase) error = (0, 0);
        RangeCorrection[] corrections = Array.ConvertAll(patterns, Correct);
        return new SwathImpact(corrections)
        {
            Records = (oldRecord, newRecord),
            ProcessingGainChangeDb = gainDb,
            OldAbsoluteConstant = oldRecord?.AbsoluteCalibrationConstant ?? first.AbsoluteConstant,
            NewAbsoluteConstant = newRecord.AbsoluteCalibrationConstant,
            OldProductError = error,
        };

        RangeCorrection Correct(AnnotatedPattern pattern)
        {
            var annotated = SampledPattern.Of(pattern);
            SampledPattern before = oldRecord is null ? annotated : SampledPattern.Of(oldRecord.ElevationAntennaPattern, pattern, Old);
            var after = SampledPattern.Of(newRecord.ElevationAntennaPattern, pattern, New);
            error = (
                Math.Max(error.Db, before.GainsAbove(annotated).Max(Math.Abs)),
                Math.Max(error.Phase, before.PhasesAhead(annotated)?.Max(Math.Abs) ?? 0)
            );
            SampledPattern applied = LacksPhaseCorrection(image, pattern)
                ? before with
                {
                    Phases = new double[pattern.Values.Count],
                }
                : before;
            return new RangeCorrection(
                pattern,
                Array.ConvertAll(applied.GainsAbove(after), change => change + (gainDb ?? 0)),
                pattern.Kind.IsComplex ? applied.PhasesAhead(after) : null
            );
        }
    }

    private static CalibrationParams RecordFor(AnnotatedPattern pattern, AuxCalDocument product, string source) =>
        product.Calibration.CalibrationParamsList.FindAll(record => record.Is(pattern.Swath, pattern.Polarisation)) switch
        {
            [CalibrationParams only] => only,
            [] => throw ImpactException.For(pattern, $"the image has this swath and polarisation, but {source} has no record for it"),
            var several => throw ImpactException.For(pattern, $"{source} has {several.Count} records for it; remove the wrong ones"),
        };

    private static double GainFor(AnnotatedPattern pattern, ProcessingGains gains, string age) =>
        gains.Find(pattern.Kind.Matches, pattern.Swath, pattern.Polarisation) is > 0 and double gain
            ? gain
            : throw ImpactException.For(
                pattern,
                $"the {age} AUX_PP1 product has no single, positive gain for it under the product ID {Wording.OneLine($"{pattern.Kind}")}"
            );
}
