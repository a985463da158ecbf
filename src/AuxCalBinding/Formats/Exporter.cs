using AuxCalBinding.Documents;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Formats;

/// <summary>
/// Writes what is derived from a product, such as JSON, a table or a picture. The whole output is built in memory first, so a failure
/// while building it writes nothing.
/// </summary>
internal static class Exporter
{
    /// <summary>Writes a file. It refuses a path that is part of a package, or for which <paramref name="isInput"/> is true.</summary>
    public static void WriteFile(string path, ReadOnlyMemory<byte> content, Func<ResolvedPath, bool>? isInput = null) =>
        FileWriter.Write(path, target => PlanWrite(target, content, isInput, history: null));

    /// <summary>Formats a document with <paramref name="write"/>, and writes the result to any file but the document's own.</summary>
    public static void WriteFile(AuxCalDocument document, string path, Action<AuxCalDocument, ByteBuffer> write)
    {
        using ByteBuffer text = Render(document, write);
        WriteFile(path, text.WrittenMemory, document.FileHistory.WasLoadedFromFile);
    }

    /// <summary>
    /// Writes a format that can be loaded again, such as JSON. A document that was loaded from that format may replace its own file. A
    /// document that was loaded from XML may not.
    /// </summary>
    public static void WriteLoadableFile(
        AuxCalDocument document,
        string path,
        ReadOnlyMemory<byte> text,
        SaveOptions? options,
        CancellationToken cancellationToken
    )
    {
        FileHistory history = document.FileHistory;
        Func<ResolvedPath, bool>? isInput = document.IsNew ? null : history.WasLoadedFromFile;
        FileWriter.Save(path, text, history, target => PlanWrite(target, text, isInput, history), options, cancellationToken);
    }

    public static async Task WriteStreamAsync(
        AuxCalDocument document,
        Stream stream,
        Action<AuxCalDocument, ByteBuffer> write,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer text = Render(document, write);
        await stream.WriteAsync(text.WrittenMemory, cancellationToken).ConfigureAwait(false);
    }

    public static void WriteStream(
        AuxCalDocument document,
        Stream stream,
        Action<AuxCalDocument, ByteBuffer> write,
        SaveOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer text = Render(document, write, options);
        stream.Write(text.Written);
    }

    // An export has no count attributes. A count that disagreed with its items may have been the only evidence of lost data.
    private static IEnumerable<Finding> WarnOfDroppedCounts(AuxCalDocument document)
    {
        const string Message = "the stale count is left out, though it may be the only sign of a lost record";
        return document
            .Findings.Where(finding => finding.Rule == XmlRules.CountMismatch)
            .Select(mismatch => WriteRules.CreateWarning(mismatch.Path, XmlRules.ContentDropped, Message));
    }

    private static WritePlan PlanWrite(
        ResolvedPath target,
        ReadOnlyMemory<byte> content,
        Func<ResolvedPath, bool>? isInput,
        FileHistory? history
    ) =>
        target.Kind == FileKind.File && isInput?.Invoke(target) == true
            ? new RefusalPlan(target, "it is the input, which this would destroy; choose another name")
            : SavePlanner.PlanExport(target, content, history);

    /// <summary>
    /// Formats a document with <paramref name="write"/> into a buffer, which the caller must dispose. An export leaves out content that
    /// is outside the schema. The <paramref name="options"/> decide whether that is reported as a warning or refused.
    /// </summary>
    public static ByteBuffer Render(AuxCalDocument document, Action<AuxCalDocument, ByteBuffer> write, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);

        // The XML is written only because the XML writer refuses an incomplete model. Its buffer is then reused.
        ByteBuffer text = document.SerializeAllowingErrors(out Finding[] unknownContentFindings);
        if (options is not null && document.Findings.Count + unknownContentFindings.Length > 0)
        {
            // A new XML document holds only the values, as an export does. Writing one therefore reports what an export drops.
            var valuesOnly = new AuxCalDocument(document.Calibration);
            valuesOnly.SerializeAllowingErrors(out Finding[] dropped).Dispose();
            SaveRefusedException.ReportWarnings([.. dropped, .. WarnOfDroppedCounts(document)], options);
        }

        text.Length = 0;
        write(document, text);
        return text;
    }
}
