using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Serialization;
using AuxCalBinding.Runtime.Writing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: implements IXmlSerializable for the generated classes. Mapping them with XmlSerializer's attributes instead
/// would need an extra public property for every array and count, and would silently read a missing element as zero.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class XmlSerializerBridge
{
    /// <summary>Fills an object from the element that the reader is on.</summary>
    /// <exception cref="DocumentFormatException">The element has an error. Line numbers count from the start of the element.</exception>
    public static void Read<T>(XmlReader reader, TypeBinding<T> binding, T target)
        where T : class
    {
        bool isNil = reader.GetAttribute("nil", XmlSchema.InstanceNamespace)?.Trim() is "true" or "1";
        if (isNil && target is not INillable)
        {
            SerializedNulls.Add(target);
            reader.Skip();
            return;
        }

        SourceText source = SourceText.Decode(XmlCopier.ReadElement(reader, InheritsNamespace(binding.Info)));
        var diagnostics = new DiagnosticLog();
        new DocumentReader(source, ReadLimits.Default, diagnostics).ReadFragment(binding, target);

        // XmlSerializer has no way to return findings, so every error is made fatal.
        Finding[] findings =
        [
            .. diagnostics
                .ToFindings(null, source.Utf8.Span)
                .Select(finding => finding with { IsFatal = finding.Severity == Severity.Error }),
        ];
        if (findings.Any(finding => finding.IsFatal))
        {
            throw new DocumentFormatException(findings);
        }
    }

    /// <summary>Writes an object's attributes and content into the element that the writer has opened.</summary>
    /// <exception cref="SaveRefusedException">The object breaks the schema.</exception>
    public static void Write<T>(XmlWriter writer, TypeBinding<T> binding, T source)
        where T : class
    {
        if (SerializedNulls.StandsForNull(source))
        {
            writer.WriteAttributeString("nil", XmlSchema.InstanceNamespace, "true");
            return;
        }

        var diagnostics = new DiagnosticLog();
        using ByteBuffer text = DocumentWriter.WriteFragment(binding, source, diagnostics);
        SaveRefusedException.ThrowIfErrors(diagnostics.ToFindings(path: null, text: []), options: null);
        XmlCopier.WriteRootContent(text.Written.ToArray(), writer, InheritsNamespace(binding.Info));
    }

    // The elements of a schema without namespaces take the namespace of the enclosing element, as those of any class would that is
    // mapped with XmlSerializer's attributes.
    private static bool InheritsNamespace(ClassInfo info) => info.Schema?.HasNamespaces != true;
}
