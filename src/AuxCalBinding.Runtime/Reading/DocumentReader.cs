using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Begins and ends the reading of a text.</summary>
internal sealed class DocumentReader(SourceText source, ReadLimits limits, FaultLog faults)
{
    /// <inheritdoc cref="ReadOptions.Lenient"/>
    public bool IsLenient { get; init; }

    /// <inheritdoc cref="XmlTokenizer.AllowsDoctype"/>
    public bool AllowsDoctype { get; init; }

    /// <summary>Reads a whole document into <paramref name="root"/>. Gives null if it does not get as far as the expected root element.</summary>
    public LoadedDocument? Read(string rootName, IReadableClass binding, object root)
    {
        ReadPass pass = Begin(binding.Info);
        ElementInfo element = binding.Info.Root ?? new ElementInfo(rootName);
        if (pass.Tokens.Next() != XmlToken.StartTag || !IsRoot(pass, element))
        {
            return null;
        }

        ReadRoot(pass, element, binding, root);
        if (!pass.Tokens.HasStopped)
        {
            pass.Identity.CheckReferences();
        }

        return pass.Document;
    }

    /// <summary>Reads an element of any name that is part of a larger document, so that its references may lead outside.</summary>
    public void ReadFragment(IReadableClass binding, object target)
    {
        ReadPass pass = Begin(binding.Info);
        if (pass.Tokens.Next() == XmlToken.StartTag)
        {
            ReadRoot(pass, binding.Info.DeclareFragment(), binding, target);
        }
    }

    private ReadPass Begin(ClassInfo root) =>
        new(
            new XmlTokenizer(source, limits, faults) { AllowsDoctype = AllowsDoctype },
            new LoadedDocument(new LoadedText(source, IsLenient), faults),
            root.Schema,
            new IdentityCheck(root.Schema, faults),
            outer: null
        );

    private void ReadRoot(ReadPass pass, ElementInfo element, IReadableClass binding, object root)
    {
        var reader = new BindingReader(pass);
        pass.Document.RootStart = pass.Tokens.Start;
        reader.Children.Open(pass.Frame, element, 1, faults.FatalCount);
        binding.ReadInto(reader, root);

        // Past the root there can be no more tokens, only faults.
        pass.Tokens.Next();
        pass.Document.SoundLength = pass.Tokens.End;
        (LoadedText text, NamespaceScope? namespaces) = (pass.Document.Text, pass.Tokens.Namespaces);
        (text.Prefixes, text.HasInstanceAttributes) = (namespaces?.History, namespaces?.TypedTagStart >= 0);
        (text.HasFaults, text.HasErrors) = (faults.Count > 0, faults.HasErrors);
    }

    private bool IsRoot(ReadPass pass, ElementInfo root)
    {
        TagName name = pass.Names.Resolve(pass.Tokens.Name, pass.Scope);
        return name.Is(root) || TakesOtherRoot(pass, root, name);
    }

    private bool TakesOtherRoot(ReadPass pass, ElementInfo root, TagName name)
    {
        XmlTokenizer tokens = pass.Tokens;
        string found = $"found the root element <{Wording.Excerpt(tokens.Name)}>";
        bool isNamesake = name.Local.SequenceEqual(root.Utf8Local);
        if (isNamesake && pass.Names.MayBeOlder(name.Uri))
        {
            faults.Add(new Fault(XmlRules.Namespace, $"{found} {pass.WrongNamespace(root)}") { Offset = tokens.Start });
            pass.Document.Text.Alias = new NamespaceAlias(name.Uri!, pass.Schema?.UriOf(root.Prefix) ?? "");
            pass.Names = new TagNames(pass.Schema) { IsLenient = true, Alias = pass.Document.Text.Alias };
            return true;
        }

        if (isNamesake && !pass.Names.IgnoresNamespaces)
        {
            tokens.Stop(XmlRules.Namespace, $"{found} {pass.WrongNamespace(root)}", tokens.Start);
        }
        else if (ForeignContent.DescribeMarkup(tokens.Text[tokens.Start..]) is { } webPage)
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
