using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>The XML of a SAFE manifest of any product type.</summary>
internal sealed class ManifestXml
{
    private const int TypicalPrologLength = 4096;

    private readonly SourceTree _tree;

    private ManifestXml(ReadOnlyMemory<byte> bytes, string? path, ReadLimits limits)
    {
        Bytes = bytes;
        _tree = new SourceTree(SourceText.Decode(bytes), path, limits);
        if (Root.LocalName != "XFDU")
        {
            string message =
                $"found the root element <{MessageText.ToPrintableLine(Root.LocalName)}>, expected the <XFDU> of a SAFE manifest";
            throw new DocumentFormatException(Root.CreateFinding(PackageRules.InvalidManifest, message) with { IsFatal = true });
        }
    }

    /// <summary>The file as it was read, in its own encoding.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    public SourceText Source => _tree.Source;

    public string? Path => _tree.Path;

    /// <summary>The product type in the name of the folder or archive around the manifest, or null.</summary>
    public string? TypeInPackageName { get; private init; }

    public SourceElement Root => _tree.Root;

    /// <summary>The findings about the XML that did not prevent it from being read.</summary>
    public IReadOnlyList<Finding> Findings => _tree.Findings;

    /// <exception cref="DocumentFormatException">The bytes are not a well-formed manifest.</exception>
    public static ManifestXml Parse(ReadOnlyMemory<byte> bytes, string? path, ReadLimits limits, string? typeInPackageName = null) =>
        new(bytes, path, limits) { TypeInPackageName = typeInPackageName };

    /// <summary>
    /// Whether a file is a manifest, according to its root element. The whole file is decoded only if the root is not near the start.
    /// </summary>
    public static bool IsManifest(ReadOnlyMemory<byte> bytes) =>
        HasManifestRoot(bytes[..Math.Min(bytes.Length, TypicalPrologLength)])
        ?? (bytes.Length > TypicalPrologLength && HasManifestRoot(bytes) == true);

    /// <summary>Whether the first start tag is XFDU, or null if the bytes have no readable start tag.</summary>
    private static bool? HasManifestRoot(ReadOnlyMemory<byte> bytes)
    {
        var tokens = new XmlTokenizer(SourceText.Decode(bytes), ReadLimits.Default, new DiagnosticLog());
        return tokens.Next() == XmlToken.StartTag ? tokens.Name.EndsWith(":XFDU"u8) || tokens.Name.SequenceEqual("XFDU"u8) : null;
    }
}
