using System.Xml.Linq;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Writing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Bindings;

/// <summary>
/// Converts between an <see cref="XElement"/> and the bytes of a standalone XML document, and keeps the element's source text.
/// </summary>
internal static class XElementConverter
{
    /// <summary>Writes an element as the root of a document.</summary>
    /// <exception cref="SaveRefusedException">XML cannot hold the element.</exception>
    public static byte[] ToBytes(XElement element)
    {
        // A value may be a qualified name that uses any prefix in scope, so a copy of the element gets the declarations of its ancestors.
        XElement root = element.Parent is null ? element : Copies.Of(element);
        foreach (XAttribute declaration in element.Ancestors().Attributes().Where(attribute => attribute.IsNamespaceDeclaration))
        {
            if (root.Attribute(declaration.Name) is null)
            {
                root.Add(declaration);
            }
        }

        var diagnostics = new DiagnosticLog();
        using var output = new ByteBuffer();
        using var sourceNodes = new SourceNodeTable();
        var namespaces = new NamespaceWriter(output, SourceLayout.Default.Quote, _ => null);
        var writer = new XElementWriter(output, namespaces, sourceNodes, SourceLayout.Default, diagnostics.Add);
        writer.Write(root, root.Name, inPlace: default, onName: _ => { });
        SaveRefusedException.ThrowIfErrors(diagnostics.ToFindings(null, []), options: null);
        return output.Written.ToArray();
    }

    /// <summary>Reads the root element of a document. Each element in the result has its origin in the given bytes.</summary>
    /// <exception cref="DocumentFormatException">The root element is not well-formed.</exception>
    public static XElement Parse(byte[] document)
    {
        var text = new LoadedText(SourceText.Decode(document), isLenient: false);
        var diagnostics = new DiagnosticLog();
        var tokens = new XmlTokenizer(text.Source, ReadLimits.None, diagnostics) { AllowsDoctype = true };
        tokens.Next();
        int start = tokens.Start;
        tokens.SkipElement();
        if (diagnostics.LatestSyntaxErrorOffset >= start)
        {
            IReadOnlyList<Finding> findings = diagnostics.ToFindings(path: null, text.Bytes);
            throw new DocumentFormatException([.. findings.Select(finding => finding with { IsFatal = true })]);
        }

        text.Prefixes = tokens.Namespaces?.Scopes;
        return new XElementBuilder(text).Build(start);
    }

    /// <summary>Reads the root element of a new document, so that it takes the prefixes and the indent of any file it is put into.</summary>
    /// <param name="document">The document as it would be saved.</param>
    /// <param name="model">The model that it was written from.</param>
    public static XElement ParseNew<TRoot>(byte[] document, TRoot model)
        where TRoot : class, IDocumentRoot<TRoot>
    {
        XElement root = Parse(document);
        var diagnostics = new DiagnosticLog();
        SourceLayout layout = SourceLayout.Compact with { Prefixes = NewXElementInfo.ChooseVariantPrefixes(root) };
        using ByteBuffer variant = DocumentWriter.WriteNew(TRoot.ElementName, TRoot.Binding, model, layout, diagnostics);

        // A pattern facet can forbid other prefixes. The element then keeps its own text.
        if (diagnostics.FatalCount == 0)
        {
            NewXElementInfo.Annotate(root, Parse(variant.Written.ToArray()));
        }

        return root;
    }
}
