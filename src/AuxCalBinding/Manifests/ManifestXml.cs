namespace AuxCalBinding;

/// <summary>A SAFE manifest of any product type, as a tree of elements that know their place in the text.</summary>
internal sealed class ManifestXml
{
    private const int UsualPrologue = 4096;

    private readonly List<ManifestElement> _inOrder = [];
    private Dictionary<ManifestElement, (int Line, int Column)>? _positions;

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

    /// <summary>The product type in the name of the folder or archive around the manifest, or null.</summary>
    public string? TypeInPackageName { get; private init; }

    public ManifestElement Root { get; }

    /// <summary>Faults of the XML that did not stop it from being read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <exception cref="DocumentFormatException">The bytes are no well-formed manifest.</exception>
    public static ManifestXml Parse(ReadOnlyMemory<byte> bytes, string? path, ReadLimits limits, string? typeInPackageName = null) =>
        new(SourceText.Decode(bytes), path, limits) { TypeInPackageName = typeInPackageName };

    /// <summary>Tells a manifest by its first tag, so the start of a file is mostly enough.</summary>
    public static bool IsManifest(ReadOnlyMemory<byte> bytes) =>
        StartsAsManifest(bytes[..Math.Min(bytes.Length, UsualPrologue)])
        ?? (bytes.Length > UsualPrologue && StartsAsManifest(bytes) == true);

    /// <summary>All are found in one pass, since a manifest can have a finding for each of many thousand elements.</summary>
    public (int Line, int Column) PositionOf(ManifestElement element)
    {
        if (_positions is null)
        {
            Dictionary<ManifestElement, (int, int)> positions = [];
            var cursor = new LineCursor(Source.Utf8.Span);
            foreach (ManifestElement each in _inOrder)
            {
                positions[each] = cursor.MoveTo(each.Start);
            }

            _positions = positions;
        }

        return _positions[element];
    }

    private static bool? StartsAsManifest(ReadOnlyMemory<byte> bytes)
    {
        var tokens = new XmlTokenizer(SourceText.Decode(bytes), ReadLimits.Default, new FaultLog());
        return tokens.Next() == XmlToken.StartTag ? tokens.Name.EndsWith(":XFDU"u8) || tokens.Name.SequenceEqual("XFDU"u8) : null;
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
                _inOrder.Add(element);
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
