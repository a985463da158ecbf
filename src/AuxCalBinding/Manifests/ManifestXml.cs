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

    public static ManifestXml Load(string path, ReadLimits limits) => Locator(limits).Open(path);

    public static ManifestXml Load(Stream stream, ReadLimits limits) => Locator(limits).Open(BoundedInput.Read(stream, null, limits), null);

    private static ProductLocator<ManifestXml> Locator(ReadLimits limits) =>
        new(limits, product => product.ReadManifest(limits), (file, bytes) => Parse(bytes, file, limits));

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
