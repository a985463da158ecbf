namespace AuxCalBinding;

/// <summary>Finds everything that keeps a file, a package or a model from being compliant. It never throws because of content.</summary>
public static class AuxCalChecker
{
    /// <summary>Checks an XML file, a SAFE folder, its manifest, a zip or a TGZ.</summary>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static IReadOnlyList<Finding> Check(string path, CheckOptions? options = null) => Check(limits => ProductInput.Read(path, limits), options);

    /// <summary>Checks XML, a zip or a TGZ in the rest of a stream, and leaves it open.</summary>
    public static IReadOnlyList<Finding> Check(Stream stream, CheckOptions? options = null) =>
        Check(limits => ProductInput.Read(BoundedInput.Read(stream, null, limits), limits), options);

    /// <summary>Checks a model. The findings have no line.</summary>
    public static IReadOnlyList<Finding> Check(AuxiliaryCalibration calibration, CheckOptions? options = null) => Check(new AuxCalDocument(calibration), options);

    /// <summary>Checks what saving a document would write now, faults of its source included. The findings have no line.</summary>
    public static IReadOnlyList<Finding> Check(AuxCalDocument document, CheckOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        using ByteBuffer xml = document.Serialise(out IReadOnlyList<Finding> findings);
        return findings.Any(finding => finding.IsFatal) ? findings : CheckWritten(xml.WrittenMemory, options?.Schema);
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

    internal static IReadOnlyList<Finding> CheckWritten(ReadOnlyMemory<byte> xml, ExternalSchema? schema)
    {
        var options = new CheckOptions { Schema = schema, Limits = new ReadLimits { MaxDepth = int.MaxValue } };
        return [.. Check(_ => new ProductInput(null, xml, null, []), options).Select(finding => finding with { Line = 0, Column = 0 })];
    }

    internal static IReadOnlyList<Finding> Check(Func<ReadLimits, ProductInput> read, CheckOptions? options)
    {
        ReadLimits limits = options?.Limits ?? ReadLimits.Default;
        try
        {
            ProductInput input = read(limits);
            IReadOnlyList<Finding> findings = CalibrationReader.Read(input.Data, input.DataPath, limits).Findings;
            if (options?.Schema is { } schema)
            {
                findings = [.. findings.Concat(schema.Validate(input.Data, input.DataPath, findings)).OrderBy(finding => finding.Line)];
            }

            return [.. input.Findings, .. findings];
        }
        catch (DocumentFormatException unreadable)
        {
            return unreadable.Findings;
        }
    }
}
