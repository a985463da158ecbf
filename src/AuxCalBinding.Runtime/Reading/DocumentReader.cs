using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>The entry point for reading: checks the root element of a text, and runs the generated reader on it.</summary>
internal sealed class DocumentReader(SourceText source, ReadLimits limits, DiagnosticLog diagnostics)
{
    /// <inheritdoc cref="ReadOptions.Lenient"/>
    public bool IsLenient { get; init; }

    /// <inheritdoc cref="XmlTokenizer.AllowsDoctype"/>
    public bool AllowsDoctype { get; init; }

    /// <summary>
    /// Reads a whole document into <paramref name="root"/>. Returns null if the text does not start with the expected root element.
    /// </summary>
    public LoadedDocument? Read(string rootName, IReadableClass binding, object root)
    {
        ReadPass pass = CreatePass(binding.Info);
        ElementInfo element = binding.Info.Root ?? new ElementInfo(rootName);
        if (pass.Tokens.Next() != XmlToken.StartTag || !TryAcceptRoot(pass, element))
        {
            return null;
        }

        ReadRoot(pass, element, binding, root);
        if (!pass.Tokens.HasStopped)
        {
            pass.Identity.CheckReferences();
        }

        RecordDiagnostics(pass.Document.Text);
        return pass.Document;
    }

    /// <summary>
    /// Reads an element of any name that is part of a larger document. Its ID references are not checked, because they may lead outside.
    /// </summary>
    public void ReadFragment(IReadableClass binding, object target)
    {
        ReadPass pass = CreatePass(binding.Info);
        if (pass.Tokens.Next() == XmlToken.StartTag)
        {
            ReadRoot(pass, binding.Info.DeclareFragment(), binding, target);
            RecordDiagnostics(pass.Document.Text);
        }
    }

    /// <summary>Validates a fragment like <see cref="ReadFragment"/>, but as the class that its xsi:type selects, and keeps no model.</summary>
    public void ValidateFragment(IReadableClass binding)
    {
        ReadPass pass = CreatePass(binding.Info);
        if (pass.Tokens.Next() == XmlToken.StartTag)
        {
            var reader = new BindingReader(pass);
            reader.Children.Open(pass.Frame, binding.Info.DeclareFragment(), ordinal: 1, diagnostics.FatalCount);
            reader.Elements.ReadDerived(binding);
        }
    }

    private ReadPass CreatePass(ClassInfo root) =>
        new(
            new XmlTokenizer(source, limits, diagnostics) { AllowsDoctype = AllowsDoctype },
            new LoadedDocument(new LoadedText(source, IsLenient), diagnostics),
            root.Schema
        );

    private void ReadRoot(ReadPass pass, ElementInfo element, IReadableClass binding, object root)
    {
        var reader = new BindingReader(pass);
        pass.Document.Text.RootStart = pass.Tokens.Start;
        reader.Children.Open(pass.Frame, element, ordinal: 1, diagnostics.FatalCount);
        binding.ReadInto(reader, root);

        // No token can follow the root element. This call only reports content that wrongly does.
        pass.Tokens.Next();
        pass.Document.WellFormedLength = pass.Tokens.End;
        LoadedText text = pass.Document.Text;
        NamespaceReader? namespaces = pass.Tokens.Namespaces;
        text.Prefixes = namespaces?.Scopes;
        text.HasXsiAttributes = namespaces?.XsiTypeOrNilTagStart >= 0;
    }

    private void RecordDiagnostics(LoadedText text)
    {
        text.HasDiagnostics = diagnostics.Count > 0;
        text.Errors = [.. diagnostics.ErrorSites];
    }

    private bool TryAcceptRoot(ReadPass pass, ElementInfo root)
    {
        ResolvedName name = pass.Names.Resolve(pass.Tokens.Name, pass.Scope);
        return name.Matches(root) || TryAcceptOtherRoot(pass, root, name);
    }

    // Reports a root element that has another name than expected. Only a lenient load goes on, and only if just the namespace differs.
    private bool TryAcceptOtherRoot(ReadPass pass, ElementInfo root, ResolvedName name)
    {
        XmlTokenizer tokens = pass.Tokens;
        string found = $"found the root element <{MessageText.Excerpt(tokens.Name)}>";
        bool hasSameLocalName = name.Local.SequenceEqual(root.Utf8LocalName);
        if (hasSameLocalName && pass.Names.MayBeOlderNamespace(name.Uri))
        {
            diagnostics.Add(new Diagnostic(XmlRules.Namespace, $"{found} {pass.DescribeWrongNamespace(root)}") { Offset = tokens.Start });
            pass.Document.Text.Alias = new NamespaceAlias(name.Uri!, pass.Schema?.GetUri(root.Prefix) ?? "");
            pass.Names = new NameResolver(pass.Schema) { IsLenient = true, Alias = pass.Document.Text.Alias };
            return true;
        }

        if (hasSameLocalName && !pass.Names.IgnoresNamespaces)
        {
            tokens.Stop(XmlRules.Namespace, $"{found} {pass.DescribeWrongNamespace(root)}", tokens.Start);
        }
        else if (NonXmlDetector.DescribeHtml(tokens.Text[tokens.Start..]) is { } webPage)
        {
            tokens.Stop(XmlRules.NotXml, webPage, tokens.Start);
        }
        else
        {
            tokens.Stop(
                XmlRules.WrongProduct,
                $"{found}, expected <{root.Name}>; this is another product type or another kind of XML",
                tokens.Start
            );
        }

        return false;
    }
}
