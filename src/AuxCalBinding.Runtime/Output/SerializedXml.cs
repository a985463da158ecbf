using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Output;

/// <summary>
/// What the writer has made of a model, before it is known where that goes. Every document type turns it into bytes, into text or into
/// the findings of a check. Call only one method of an instance, because each changes or disposes the buffer.
/// </summary>
/// <param name="utf8">The XML as UTF-8, whatever its declaration says. Parts of it are missing if a diagnostic is fatal.</param>
/// <param name="source">The text that the document was loaded from, which knows its encoding, or null for a new document.</param>
/// <param name="diagnostics">The errors and warnings that the loaded text did not have.</param>
internal sealed class SerializedXml(ByteBuffer utf8, SourceText? source, DiagnosticLog diagnostics)
{
    /// <summary>Names an element in the terms of one schema. Without it, elements are named by their XML path.</summary>
    public Func<ElementPath, ElementDescription>? DescribeElement { get; init; }

    /// <summary>Chooses the warnings that the caller of a save receives. Without it, that is all of them.</summary>
    public Predicate<Finding>? IsSaveWarning { get; init; }

    /// <summary>Returns the XML in the document's own encoding, or throws if its errors or warnings forbid the save.</summary>
    public ByteBuffer ToBytes(SaveOptions? options)
    {
        ByteBuffer bytes = ToBytes(out IReadOnlyList<Finding> findings);
        ApplyOptions(findings, options);
        return bytes;
    }

    /// <summary>Returns the XML in the document's own encoding, and the new findings. The XML is unusable if one is fatal.</summary>
    public ByteBuffer ToBytes(out IReadOnlyList<Finding> newFindings)
    {
        if (source is not null && diagnostics.FatalCount == 0)
        {
            source.EscapeUnencodable(utf8, diagnostics);
            source.Encode(utf8);
        }

        newFindings = GetFindings();
        return utf8;
    }

    /// <summary>Returns the XML as a string, or throws if its errors or warnings forbid the save.</summary>
    public string ToText(SaveOptions? options) => ToText(target: null, options);

    /// <summary>Writes the XML and flushes the writer, or throws if its errors or warnings forbid the save.</summary>
    public void WriteTo(TextWriter writer, SaveOptions? options)
    {
        writer.Write(ToText(writer as StreamWriter, options));
        writer.Flush();
    }

    /// <summary>Returns all findings of the model: those of reading the XML again, and those that only the writer can see.</summary>
    /// <param name="read">Reads a text as the document was read, without limits, and returns its findings.</param>
    /// <param name="loadFindings">The findings that the document was loaded with.</param>
    public IReadOnlyList<Finding> Check(Func<SourceText, IReadOnlyList<Finding>> read, IReadOnlyList<Finding> loadFindings)
    {
        bool isComplete = diagnostics.FatalCount == 0;
        IReadOnlyList<Finding> readerFindings = read(source?.WithUtf8(utf8.WrittenMemory) ?? SourceText.FromUtf8(utf8.WrittenMemory));

        // Encoding the text finds the comments and names that the document's encoding cannot hold.
        ToBytes(out IReadOnlyList<Finding> writerFindings).Dispose();
        return isComplete
            ? ModelFindings.ForCompleteXml(writerFindings, readerFindings)
            : ModelFindings.ForIncompleteXml(writerFindings, readerFindings, loadFindings);
    }

    private static void ApplyOptions(IReadOnlyList<Finding> findings, SaveOptions? options)
    {
        SaveRefusedException.ThrowIfErrors(findings, options);
        SaveRefusedException.ReportWarnings([.. findings.Where(finding => finding.Severity == Severity.Warning)], options);
    }

    private string ToText(StreamWriter? target, SaveOptions? options)
    {
        using (utf8)
        {
            string text = Encoding.UTF8.GetString(utf8.Written);
            List<Finding> findings = GetFindings();
            if (diagnostics.FatalCount == 0)
            {
                findings.AddRange(TextLossDetector.FindInvalidBytes(utf8.Written));
                findings.AddRange(target is null ? [] : TextLossDetector.FindEncodingConflict(text, target.Encoding));
            }

            ApplyOptions(findings, options);

            // A StreamWriter writes the byte-order mark of its own encoding, and a second one would make the file unreadable.
            return source is { WasStringWithByteOrderMark: true } && target is null ? SourceText.ByteOrderMarkCharacter + text : text;
        }
    }

    private List<Finding> GetFindings() =>
        [
            .. diagnostics
                .ToFindings(path: null, text: [], DescribeElement)
                .Where(finding => finding.Severity == Severity.Error || IsSaveWarning?.Invoke(finding) != false),
        ];
}
