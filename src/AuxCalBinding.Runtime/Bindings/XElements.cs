using System.Xml.Linq;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Writing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Bindings;

/// <summary>Turns an <see cref="XElement"/> into a document of its own and back, with the text that it carries.</summary>
internal static class XElements
{
    /// <exception cref="SaveRefusedException">XML cannot hold the element.</exception>
    public static byte[] ToBytes(XElement element)
    {
        // A value may use any prefix from further out.
        XElement alone = element.Parent is null ? element : Copies.Of(element);
        foreach (XAttribute declaration in element.Ancestors().Attributes().Where(attribute => attribute.IsNamespaceDeclaration))
        {
            alone.Add(alone.Attribute(declaration.Name) is null ? declaration : null);
        }

        var faults = new FaultLog();
        using var output = new ByteBuffer();
        using var outline = new Outline();
        byte quote = SourceLayout.Default.Quote;
        new UntypedWriter(output, new NamespaceWriter(output, quote, _ => null), outline, quote, faults.Add).Write(
            alone,
            alone.Name,
            default,
            _ => { }
        );
        SaveRefusedException.ThrowIfAny(faults.ToFindings(null, []), options: null);
        return output.Written.ToArray();
    }

    /// <exception cref="DocumentFormatException">The markup of the root element is not sound.</exception>
    public static XElement Parse(byte[] document)
    {
        var text = new LoadedText(SourceText.Decode(document), isLenient: false);
        var faults = new FaultLog();
        var tokens = new XmlTokenizer(text.Source, ReadLimits.None, faults) { AllowsDoctype = true };
        tokens.Next();
        int start = tokens.Start;
        tokens.SkipElement();
        if (faults.LatestMarkupFault >= start)
        {
            throw new DocumentFormatException([.. faults.ToFindings(null, text.Bytes).Select(finding => finding with { IsFatal = true })]);
        }

        text.Prefixes = tokens.Namespaces?.History;
        return new UntypedBuilder(text).Build(start);
    }
}
