using System.Globalization;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>The manifest of an auxiliary product: its identity, its links, and what it claims of the data file.</summary>
internal sealed class ManifestFile
{
    public const string OtherProductsRemedy =
        "AuxCalBinding.Generator makes classes for other Sentinel-1 XML from its XSD, as docs/generator.md shows";

    private const string Md5Name = DataObject.Md5Name;

    private readonly SourceElement? _byteStream;

    /// <param name="xml">The text.</param>
    /// <param name="productType">The type that is expected, or null for any auxiliary product.</param>
    /// <exception cref="DocumentFormatException">The manifest is of another product type.</exception>
    public ManifestFile(ManifestXml xml, string? productType)
    {
        Xml = xml;
        SourceElement root = xml.Root;
        string? stated = TypeIn(xml);
        RefuseOtherType(root, stated, productType);
        Type = productType ?? stated;
        var fields = new ManifestFields(root);
        if (Type is null)
        {
            fields.Findings.Add(root.Finding(PackageRules.InvalidManifest, "the manifest has no <auxProductType>") with { IsFatal = true });
        }

        if (!MultiMissionTypes.HasNoIdentity(Type))
        {
            (Identity, ProductName) = ReadIdentity(Type, root, fields);
        }

        SourceElement[] streams = [.. root.Descendants("byteStream")];
        _byteStream =
            streams.Length == 1 ? streams[0]
            : streams.Where(IsData).ToArray() is [SourceElement only] ? only
            : null;
        DataLink = ManifestLink.Of(_byteStream?.First("fileLocation"));
        OtherLinks = [.. ManifestLink.AllIn(root).Where(link => link.Element != DataLink?.Element)];
        Findings = [.. xml.Findings, .. fields.Findings];

        bool IsData(SourceElement stream) =>
            stream.First("fileLocation")?.Attribute("href")?.EndsWith(ProductNames.DataSuffix(Type ?? ""), StringComparison.Ordinal)
            == true;
    }

    public ManifestXml Xml { get; }

    /// <summary>The product type, or null if none was expected and none is stated.</summary>
    public string? Type { get; }

    /// <summary>Null if some part of it is missing or malformed, or if the product belongs to no one satellite.</summary>
    public ProductIdentity? Identity { get; }

    /// <summary>The conventional name that follows from the manifest, or null if it does not state every part of that.</summary>
    public string? ProductName { get; }

    public ManifestLink? DataLink { get; }

    /// <summary>What the manifest states for the data file, in lower case.</summary>
    public string? Checksum => _byteStream?.First("checksum")?.Text.Trim().ToLowerInvariant();

    /// <summary>Whether <see cref="Checksum"/> is filled in, and is labelled as MD5.</summary>
    public bool StatesMd5 =>
        Checksum is { Length: > 0 }
        && Md5Name.Equals(_byteStream!.First("checksum")!.Attribute("checksumName"), StringComparison.OrdinalIgnoreCase);

    public IReadOnlyList<ManifestLink> OtherLinks { get; }

    /// <summary>Those that leave <see cref="Identity"/> unknown are fatal.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    public static string Md5Of(ReadOnlySpan<byte> data) => Convert.ToHexStringLower(Md5.Of(data));

    /// <summary>The product type that any manifest states, or null. For the types whose manifests state none, the package's name tells.</summary>
    public static string? TypeIn(ManifestXml xml) =>
        TypeElement(xml.Root)?.Text.Trim() ?? (MultiMissionTypes.HasNoIdentity(xml.TypeInPackageName) ? xml.TypeInPackageName : null);

    public ProductIdentity RequireIdentity() => Identity ?? throw new DocumentFormatException(Findings);

    /// <summary>Compares the data file with the stated size and checksum.</summary>
    public List<Finding> Verify(ReadOnlySpan<byte> data) =>
        _byteStream is null || DataLink is null
            ? [Xml.Root.Finding(PackageRules.InvalidManifest, "the manifest names no single data file, with its size and checksum")]
            : new DataObject(_byteStream).Verify(data, "the data file");

    /// <summary>Whether the manifest has a checksum, and does not vouch for this data.</summary>
    public bool IsBelied(ReadOnlySpan<byte> data) =>
        Checksum is not null
        && (!StatesMd5 || Verify(data).Exists(finding => finding.Rule is PackageRules.SizeMismatch or PackageRules.ChecksumMismatch));

    /// <summary>Gives the manifest with the size and checksum of a new data file, and every other byte as it was.</summary>
    public byte[] WithData(ReadOnlySpan<byte> data)
    {
        using var text = new ByteBuffer();
        int copied = 0;
        SetAttribute(_byteStream, "size", data.Length.ToString(CultureInfo.InvariantCulture));
        if (_byteStream?.First("checksum") is { } checksum)
        {
            SetAttribute(checksum, "checksumName", Md5Name);
            SetText(checksum, Md5Of(data));
        }

        text.Append(Xml.Source.Utf8.Span[copied..]);
        Xml.Source.Encode(text);
        return text.Written.ToArray();

        void SetAttribute(SourceElement? element, string name, string value)
        {
            if (element is null || Says(element.Attribute(name), value))
            {
                return;
            }

            if (element.FindAttribute(name) is { } attribute)
            {
                Replace(attribute.Span.ValueStart, attribute.Span.ValueEnd, value);
            }
            else
            {
                Replace(element.AttributesEnd, element.AttributesEnd, $" {name}=\"{value}\"");
            }
        }

        void SetText(SourceElement element, string value)
        {
            if (element.IsEmptyTag)
            {
                Replace(element.AttributesEnd, element.ContentStart, $">{value}</{element.Name}>");
            }
            else if (!Says(element.Text, value))
            {
                Replace(element.ContentStart, element.ContentEnd, value);
            }
        }

        void Replace(int start, int end, string value)
        {
            text.Append(Xml.Source.Utf8.Span[copied..start]);
            text.Append(value);
            copied = end;
        }

        static bool Says(string? old, string value) => value.Equals(old?.Trim(), StringComparison.OrdinalIgnoreCase);
    }

    private static SourceElement? TypeElement(SourceElement root) => root.First("auxProductType") ?? root.First("productType");

    private static void RefuseOtherType(SourceElement root, string? stated, string? expected)
    {
        string? text = null;
        if (stated is not null && (expected is null ? !ProductNames.IsAuxiliary(stated) : stated != expected))
        {
            text = $"found the product type {Wording.Quote(stated)}, expected {expected ?? "that of an auxiliary product"}; {AdviceFor(stated)}";
        }
        else if (stated is null && expected is not null && IsOfUnnamedBinaryProduct(root))
        {
            text = $"found a manifest with no product type, no validity and no XML data file, expected one of {expected}";
        }

        if (text is not null)
        {
            throw new DocumentFormatException((TypeElement(root) ?? root).Finding(XmlRules.WrongProduct, text) with { IsFatal = true });
        }
    }

    private static string AdviceFor(string otherType)
    {
        const string Check = "a check with CheckOptions.Siblings accepts such a package";
        if (MultiMissionTypes.Contains(otherType))
        {
            return Check;
        }

        return ProductNames.IsAuxiliary(otherType) ? $"{OtherProductsRemedy}, and {Check}" : OtherProductsRemedy;
    }

    // A renamed AUX_TEC or AUX_TRO product must not be taken for a damaged AUX_CAL product, whose data a save would replace.
    private static bool IsOfUnnamedBinaryProduct(SourceElement root)
    {
        string[] files = [.. root.Descendants("fileLocation").Select(location => location.Attribute("href")).OfType<string>()];
        return root.First("validity") is null && files.Length > 0 && !files.Any(file => ProductNames.IsXml(file.Trim()));
    }

    private static (ProductIdentity? Identity, string? Name) ReadIdentity(string? type, SourceElement root, ManifestFields fields)
    {
        bool isForAnyMission = MultiMissionTypes.Contains(type) && fields.IsForAnyMission();
        Mission? mission = isForAnyMission ? null : fields.Mission();
        DateTime? validity = fields.Time("validity");
        DateTime? generation = fields.Time("generation");
        int? id = fields.Identifier("instrumentConfigurationId");
        if (type is null || validity is null || generation is null || id is null)
        {
            return (null, null);
        }

        if (mission is null)
        {
            return (null, isForAnyMission ? ProductNames.FormatForAnyMission(type, validity.Value, generation.Value) : null);
        }

        var identity = new ProductIdentity(type, mission.Value, validity.Value, generation.Value, id.Value, root.First("changeDescription")?.Text);
        return (identity, identity.Name);
    }
}
