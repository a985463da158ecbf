using System.Globalization;

namespace AuxCalBinding;

/// <summary>The manifest of an auxiliary product: its identity, its links, and what it claims of the data file.</summary>
internal sealed class ManifestFile
{
    public const string OtherProductsRemedy =
        "AuxCalBinding.Generator makes classes for other Sentinel-1 XML from its XSD, as docs/generator.md shows";

    private const string Md5Name = DataObject.Md5Name;

    private readonly ManifestElement? _byteStream;

    /// <param name="xml">The text.</param>
    /// <param name="productType">The type that is expected, or null for any auxiliary product.</param>
    /// <exception cref="DocumentFormatException">The manifest is of another product type.</exception>
    public ManifestFile(ManifestXml xml, string? productType)
    {
        Xml = xml;
        ManifestElement root = xml.Root;
        string? stated = TypeIn(xml);
        if (stated is not null && (productType is null ? !ProductNames.IsAuxiliary(stated) : stated != productType))
        {
            string text =
                $"found the product type {Wording.Quote(stated)}, expected {productType ?? "that of an auxiliary product"}; {OtherProductsRemedy}";
            string more = ProductNames.IsAuxiliary(stated) ? ", and 'auxcal check --siblings' checks such a package" : "";
            throw new DocumentFormatException(TypeElement(root)!.Finding(XmlRules.WrongProduct, text + more) with { IsFatal = true });
        }

        Type = productType ?? stated;
        var fields = new ManifestFields(root);
        if (Type is null)
        {
            fields.Findings.Add(root.Finding(PackageRules.InvalidManifest, "the manifest has no <auxProductType>") with { IsFatal = true });
        }

        if (
            (Type, fields.Mission(), fields.Time("validity"), fields.Time("generation"), fields.Identifier("instrumentConfigurationId")) is
            ({ } type, { } mission, { } validity, { } generation, { } id)
        )
        {
            Identity = new ProductIdentity(type, mission, validity, generation, id, root.First("changeDescription")?.Text);
        }

        ManifestElement[] streams = [.. root.Descendants("byteStream")];
        _byteStream =
            streams.Length == 1 ? streams[0]
            : streams.Where(IsData).ToArray() is [ManifestElement only] ? only
            : null;
        DataLink = ManifestLink.Of(_byteStream?.First("fileLocation"));
        OtherLinks = [.. ManifestLink.AllIn(root).Where(link => link.Element != DataLink?.Element)];
        Findings = [.. xml.Findings, .. fields.Findings];

        bool IsData(ManifestElement stream) =>
            stream.First("fileLocation")?.Attribute("href")?.EndsWith(ProductNames.DataSuffix(Type ?? ""), StringComparison.Ordinal)
            == true;
    }

    public ManifestXml Xml { get; }

    /// <summary>The product type, or null if none was expected and none is stated.</summary>
    public string? Type { get; }

    /// <summary>Null if some part of it is missing or malformed.</summary>
    public ProductIdentity? Identity { get; }

    public ManifestLink? DataLink { get; }

    /// <summary>What the manifest states for the data file, in lower case.</summary>
    public string? Checksum => _byteStream?.First("checksum")?.Text.Trim().ToLowerInvariant();

    public IReadOnlyList<ManifestLink> OtherLinks { get; }

    /// <summary>Those that leave <see cref="Identity"/> unknown are fatal.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    public static string Md5Of(ReadOnlySpan<byte> data) => Convert.ToHexStringLower(Md5.Of(data));

    /// <summary>The product type that any manifest states, or null.</summary>
    public static string? TypeIn(ManifestXml xml) => TypeElement(xml.Root)?.Text.Trim();

    public ProductIdentity RequireIdentity() => Identity ?? throw new DocumentFormatException(Findings);

    /// <summary>Compares the data file with the stated size and checksum.</summary>
    public List<Finding> Verify(ReadOnlySpan<byte> data) =>
        _byteStream is null || DataLink is null
            ? [Xml.Root.Finding(PackageRules.InvalidManifest, "the manifest names no single data file, with its size and checksum")]
            : new DataObject(_byteStream).Verify(data, "the data file");

    /// <summary>Whether the manifest has a checksum, and does not vouch for this data.</summary>
    public bool IsBelied(ReadOnlySpan<byte> data) => Checksum is not null && Verify(data).Count > 0;

    /// <summary>Gives the manifest with the size and checksum of a new data file, and every other byte as it was.</summary>
    public byte[] WithData(ReadOnlySpan<byte> data)
    {
        using var text = new ByteBuffer();
        int copied = 0;
        SetAttribute(_byteStream, "size", data.Length.ToString(CultureInfo.InvariantCulture));
        if (_byteStream?.First("checksum") is { IsEmptyTag: false } checksum)
        {
            SetAttribute(checksum, "checksumName", Md5Name);
            Set(checksum.ContentStart, checksum.ContentEnd, checksum.Text, Md5Of(data));
        }

        text.Append(Xml.Source.Utf8.Span[copied..]);
        Xml.Source.Encode(text);
        return text.Written.ToArray();

        void SetAttribute(ManifestElement? element, string name, string value)
        {
            if (element?.FindAttribute(name) is { } attribute)
            {
                Set(attribute.ValueStart, attribute.ValueEnd, element.Attribute(name)!, value);
            }
        }

        void Set(int start, int end, string old, string value)
        {
            if (!value.Equals(old.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                text.Append(Xml.Source.Utf8.Span[copied..start]);
                text.Append(value);
                copied = end;
            }
        }
    }

    private static ManifestElement? TypeElement(ManifestElement root) => root.First("auxProductType") ?? root.First("productType");
}
