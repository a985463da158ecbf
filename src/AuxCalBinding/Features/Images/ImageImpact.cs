using AuxCalBinding.Features.Images;
using AuxCalBinding.Formats;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding;

/// <summary>
/// How a Level-1 image would change if it were made with another AUX_CAL product. The processor divides intensity by the
/// elevation pattern, so more gain gives a darker image.
/// </summary>
public sealed class ImageImpact
{
    private ImageImpact(SwathImpact[] swaths, ImpactNote[] notes)
    {
        Swaths = swaths;
        Notes = notes;
    }

    /// <summary>The change to each swath and polarisation of the image that <see cref="ImpactOptions.SwathFilter"/> accepts.</summary>
    public IReadOnlyList<SwathImpact> Swaths { get; }

    /// <summary>Notes on what the computed changes assume or leave out. The warnings come first.</summary>
    public IReadOnlyList<ImpactNote> Notes { get; }

    /// <summary>Computes the change at every sample of the image's annotated patterns.</summary>
    /// <exception cref="ImpactException">
    /// A swath, a record or a gain is missing, or a pattern does not cover the image's angles.
    /// </exception>
    /// <exception cref="DocumentFormatException">A processing gain that the image needs is malformed.</exception>
    /// <exception cref="ArgumentException">Only one of the two AUX_PP1 products is given.</exception>
    public static ImageImpact Of(Level1Geometry image, AuxCalDocument newProduct, ImpactOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(image);
        ArgumentNullException.ThrowIfNull(newProduct);
        options ??= new ImpactOptions();
        if ((options.OldProcessingGains is null) != (options.NewProcessingGains is null))
        {
            throw new ArgumentException(
                "Give both OldProcessingGains and NewProcessingGains, or neither; only their ratio changes an image.",
                nameof(options)
            );
        }

        var calculator = new SwathImpactCalculator(image.Product, newProduct, options);
        SwathImpact[] swaths =
        [
            .. image
                .Patterns.GroupBy(pattern => (pattern.Swath, pattern.Polarisation))
                .Where(patterns => options.SwathFilter?.Invoke(patterns.Key.Swath, patterns.Key.Polarisation) ?? true)
                .Select(patterns => calculator.Calculate([.. patterns])),
        ];
        if (swaths.Length == 0)
        {
            throw new ImpactException("the image has none of the chosen swaths and polarisations");
        }

        // Sorting by kind puts the warnings first, because ImpactNoteKind lists them first.
        IEnumerable<ImpactNote> notes = ImpactNoteCollector.Collect(image, newProduct, options, swaths);
        return new ImageImpact(swaths, [.. notes.OrderBy(note => note.Kind)]);
    }

    /// <summary>
    /// Writes a CSV file with one row for each sample, which gives the factor and the phase to apply. An existing file is replaced
    /// atomically.
    /// </summary>
    /// <exception cref="IOException">The path cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be written.</exception>
    public void SaveCsv(string path)
    {
        using ByteBuffer csv = ImpactCsvWriter.Write(Swaths);
        Exporter.WriteFile(path, csv.WrittenMemory);
    }

    /// <summary>Writes the CSV of <see cref="SaveCsv(string)"/> to a stream, and leaves the stream open.</summary>
    public void SaveCsv(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer csv = ImpactCsvWriter.Write(Swaths);
        stream.Write(csv.Written);
    }
}
