namespace AuxCalBinding;

/// <summary>Finds everything that keeps a file, a package or a model from being compliant. It never throws because of content.</summary>
public static class AuxCalChecker
{
    /// <summary>Checks an XML file, a SAFE folder, its manifest, a zip or a TGZ.</summary>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static IReadOnlyList<Finding> Check(string path, CheckOptions? options = null) => Catching(() => Locator(options).Open(path));

    /// <summary>Checks XML, a zip or a TGZ in the rest of a stream, and leaves it open.</summary>
    public static IReadOnlyList<Finding> Check(Stream stream, CheckOptions? options = null)
    {
        using var pool = new RentedBuffers();
        return Catching(() => Locator(options).Open(BoundedInput.Read(stream, null, LimitsOf(options), pool: pool), null));
    }

    /// <summary>Checks a model. The findings have no line.</summary>
    public static IReadOnlyList<Finding> Check(AuxiliaryCalibration calibration, CheckOptions? options = null) =>
        Check(new AuxCalDocument(calibration), options);

    /// <summary>Checks what saving a document would write now, faults of its source included. The findings have no line.</summary>
    public static IReadOnlyList<Finding> Check(AuxCalDocument document, CheckOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        using ByteBuffer xml = document.Serialise(out IReadOnlyList<Finding> findings);
        return findings.Any(finding => finding.IsFatal)
            ? findings
            : CheckWritten(xml.WrittenMemory, options?.Schema, options?.Plausibility ?? false);
    }

    /// <summary>
    /// Checks many paths on all cores, and searches the folders among them recursively. Reports come as they are ready,
    /// in the order of the paths and then of the names. A path that cannot be opened gets a report too.
    /// </summary>
    public static IEnumerable<CheckReport> CheckAll(IEnumerable<string> paths, CheckOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return BatchCheck.Run(paths, options);
    }

    internal static IReadOnlyList<Finding> CheckWritten(ReadOnlyMemory<byte> xml, ExternalSchema? schema, bool plausibility = false)
    {
        var options = new CheckOptions
        {
            Schema = schema,
            Plausibility = plausibility,
            Limits = new ReadLimits { MaxDepth = int.MaxValue },
        };
        return [.. CheckData(null, xml, options).Select(finding => finding with { Line = 0, Column = 0 })];
    }

    /// <exception cref="DocumentFormatException">No data file can be reached.</exception>
    internal static IReadOnlyList<Finding> CheckProduct(ProductRoot product, CheckOptions? options)
    {
        using var pool = new RentedBuffers();
        ProductInput input = PackageReader.Read(product, AuxCalSchema.ProductType, LimitsOf(options), pool);
        return [.. input.Findings, .. CheckData(input.DataPath, input.Data, options)];
    }

    private static ReadLimits LimitsOf(CheckOptions? options) => options?.Limits ?? ReadLimits.Default;

    private static ProductLocator<IReadOnlyList<Finding>> Locator(CheckOptions? options) =>
        new(LimitsOf(options), product => CheckProduct(product, options), (path, xml) => CheckData(path, xml, options))
        {
            LendsContent = true,
        };

    private static IReadOnlyList<Finding> CheckData(string? path, ReadOnlyMemory<byte> xml, CheckOptions? options)
    {
        IReadOnlyList<Finding> findings = CalibrationReader.Check(xml, path, LimitsOf(options), options?.Plausibility ?? false);
        return options?.Schema is { } schema
            ? [.. findings.Concat(schema.Validate(xml, path, findings)).OrderBy(finding => finding.Line)]
            : findings;
    }

    private static IReadOnlyList<Finding> Catching(Func<IReadOnlyList<Finding>> check)
    {
        try
        {
            return check();
        }
        catch (DocumentFormatException unreadable)
        {
            return unreadable.Findings;
        }
    }
}
