namespace AuxCalBinding;

public sealed partial class AuxCalDocument
{
    /// <summary>
    /// Writes the XML, and replaces an old file atomically. If the path is a package, or the data file of one, its manifest
    /// gets the new size and checksum. A new path that ends in .SAFE, .zip or .tgz gets a copy of the loaded package.
    /// </summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have, or a strict save has a warning.</exception>
    /// <exception cref="IOException">The path cannot be written, or holds another product.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be written.</exception>
    public void Save(string path, SaveOptions? options = null)
    {
        using ByteBuffer xml = Serialise(options);
        Write(path, xml.WrittenMemory, options, CancellationToken.None);
    }

    /// <summary>Writes the XML to a stream, and leaves it open.</summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have, or a strict save has a warning.</exception>
    public void Save(Stream stream, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer xml = Serialise(options);
        stream.Write(xml.Written);
    }

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => SaveAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public async Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        using ByteBuffer xml = Serialise(options);
        await Task.Run(() => Write(path, xml.WrittenMemory, options, cancellationToken), cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public Task SaveAsync(Stream stream, CancellationToken cancellationToken = default) => SaveAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public async Task SaveAsync(Stream stream, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer xml = Serialise(options);
        await stream.WriteAsync(xml.WrittenMemory, cancellationToken).ConfigureAwait(false);
    }

    internal ByteBuffer Serialise(SaveOptions? options)
    {
        ByteBuffer xml = Serialise(out IReadOnlyList<Finding> findings);
        SaveRefusedException.ThrowIfAny(findings, options);
        SaveRefusedException.ThrowIfStrict([.. findings.Where(finding => finding.Severity == Severity.Warning)], options);
        return xml;
    }

    internal ByteBuffer Serialise(out IReadOnlyList<Finding> newFindings) =>
        CalibrationWriter.Write(Calibration, Schema, _source, out newFindings);

    /// <summary>For a caller that judges the result itself, but could not see in it what was left out or brought along.</summary>
    /// <exception cref="SaveRefusedException">XML cannot express the model.</exception>
    internal ByteBuffer SerialiseDespiteErrors(out Finding[] ofUnknownContent)
    {
        ByteBuffer xml = Serialise(out IReadOnlyList<Finding> findings);
        SaveRefusedException.ThrowIfAny(findings, new SaveOptions { AllowErrors = true });
        ofUnknownContent = [.. findings.Where(finding => finding.Rule is XmlRules.ContentDropped or XmlRules.ContentImported)];
        return xml;
    }

    private void Write(string path, ReadOnlyMemory<byte> xml, SaveOptions? options, CancellationToken cancellationToken) =>
        FileWriter.Save(
            path,
            xml,
            Origin,
            new SavePlanner(new OutgoingCalibration(this, xml), options?.Strict ?? false).Plan,
            options,
            cancellationToken
        );
}
