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
/// For generated code: lets XmlSerializer read and write the classes. Mapping them by attributes instead would need a public
/// twin for every array and count, and would turn a missing element into a silent zero.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class XmlSerializerBridge
{
    /// <summary>Fills an object from the element that the reader is on.</summary>
    /// <exception cref="DocumentFormatException">The element has an error. Lines count from its start.</exception>
    public static void Read<T>(XmlReader reader, TypeBinding<T> binding, T target)
        where T : class
    {
        if (reader.GetAttribute("nil", XmlSchema.InstanceNamespace)?.Trim() is "true" or "1" && target is not INillable)
        {
            SerializedNulls.Add(target);
            reader.Skip();
            return;
        }

        SourceText source = SourceText.Decode(XmlCopier.Capture(reader, InheritsNamespace(binding.Info)));
        var faults = new FaultLog();
        new DocumentReader(source, ReadLimits.Default, faults).ReadFragment(binding, target);

        // XmlSerializer has nowhere to carry findings, so every error must throw.
        Finding[] findings =
        [
            .. faults.ToFindings(null, source.Utf8.Span).Select(finding => finding with { IsFatal = finding.Severity == Severity.Error }),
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

        var faults = new FaultLog();
        using ByteBuffer text = DocumentWriter.WriteFragment(binding, source, faults);
        SaveRefusedException.ThrowIfAny(faults.ToFindings(null, []), options: null);
        XmlCopier.Replay(text.Written.ToArray(), writer, InheritsNamespace(binding.Info));
    }

    // As with a plain attributed class, the elements of a schema without namespaces take that of the class which holds them.
    private static bool InheritsNamespace(ClassInfo info) => info.Schema?.HasNamespaces != true;
}
