namespace AuxCalBinding;

/// <summary>A SAFE manifest of any product type, as a tree of elements that know their place in the text.</summary>
internal sealed class ManifestXml
{
    private ManifestXml(SourceText source, string? path, ReadLimits limits)
    {
        (Source, Path) = (source, path);
        var faults = new FaultLog();
        Root = ReadTree(new XmlTokenizer(source, limits, faults))!;
        Findings = faults.ToFindings(path, source.Utf8.Span);
        if (faults.FatalCount > 0)
        {
            throw new DocumentFormatException(Findings);
        }

        if (Root.LocalName != "XFDU")
        {
            throw new DocumentFormatException(
                Root.Finding(
                    PackageRules.InvalidManifest,
                    $"found the root element <{Wording.OneLine(Root.LocalName)}>, expected the <XFDU> of a SAFE manifest"
                ) with
                {
                    IsFatal = true,
                }
            );
        }
    }

    public SourceText Source { get; }

    public string? Path { get; }

    public ManifestElement Root { get; }

    /// <summary>Faults of the XML that did not stop it from being read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <exception cref="DocumentFormatException">The bytes are no well-formed manifest.</exception>
    public static ManifestXml Parse(ReadOnlyMemory<byte> bytes, string? path, ReadLimits limits) =>
        new(SourceText.Decode(bytes), path, limits);

    /// <summary>Tells a manifest by its first tag, so the start of a file is enough.</summary>
    public static bool IsManifest(ReadOnlyMemory<byte> start)
    {
        var tokens = new XmlTokenizer(SourceText.Decode(start), ReadLimits.Default, new FaultLog());
        return tokens.Next() == XmlToken.StartTag && (tokens.Name.EndsWith(":XFDU"u8) || tokens.Name.SequenceEqual("XFDU"u8));
    }

    private ManifestElement? ReadTree(XmlTokenizer tokens)
    {
        ManifestElement? root = null;
        Stack<ManifestElement> open = [];
        for (XmlToken token = tokens.Next(); token != XmlToken.End; token = tokens.Next())
        {
            if (token == XmlToken.StartTag)
            {
                var element = new ManifestElement(this, tokens);
                (open.Count > 0 ? open.Peek().Children : null)?.Add(element);
                open.Push(element);
                root ??= element;
            }
            else if (token == XmlToken.EndTag)
            {
                open.Pop().ContentEnd = tokens.Start;
            }
        }

        return root;
    }
}
