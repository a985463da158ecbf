using System.Text;
using System.Xml;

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
        string name = reader.Name;
        SourceText source = SourceText.Decode(Encoding.UTF8.GetBytes(reader.ReadOuterXml()));
        var faults = new FaultLog();
        BindingReader.ReadDocument(source, name, binding, target, ReadLimits.Default, faults);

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
        var faults = new FaultLog();
        using ByteBuffer text = BindingWriter.WriteDocument("root", binding, source, SourceLayout.Compact, faults);
        SaveRefusedException.ThrowIfAny(faults.ToFindings(null, []), options: null);

        using var reader = XmlReader.Create(new MemoryStream(text.Written.ToArray()));
        reader.MoveToContent();
        writer.WriteAttributes(reader, defattr: false);
        reader.Read();
        while (reader.Depth > 0)
        {
            writer.WriteNode(reader, defattr: false);
        }
    }
}
