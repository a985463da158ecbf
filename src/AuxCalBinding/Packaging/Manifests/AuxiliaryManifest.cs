using System.Globalization;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>
/// The manifest of an auxiliary product: the product's identity, its links to files, and the size and checksum of its data file.
/// </summary>
internal sealed class AuxiliaryManifest
{
    public const string OtherProductsAdvice =
        "AuxCalBinding.Generator makes classes for other Sentinel-1 XML from its XSD, as docs/generator.md shows";

    private const string Md5Name = ManifestDataObject.Md5Name;

    private readonly SourceElement? _byteStream;

    /// <param name="xml">The parsed XML of the manifest.</param>
    /// <param name="productType">The type that is expected, or null for any auxiliary product.</param>
    /// <exception cref="DocumentFormatException">The manifest is of another product type.</exception>
    public AuxiliaryManifest(ManifestXml xml, string? productType)
    {
        Xml = xml;
        SourceElement root = xml.Root;
        string? statedType = FindProductType(xml);
        ThrowIfOtherType(root, statedType, productType);
        Type = productType ?? statedType;
        var fields = new ManifestFieldReader(root);
        if (Type is null)
        {
            fields.Findings.Add(
                root.CreateFinding(PackageRules.InvalidManifest, "the manifest has no <auxProductType>") with
                {
                    IsFatal = true,
                }
            );
        }

        if (!MultiMissionTypes.HasNoIdentity(Type))
        {
            (Identity, ProductName) = ReadIdentity(Type, root, fields);
        }

        _byteStream = FindDataByteStream(root, Type);
        DataLink = ManifestLink.FromElement(_byteStream?.FindDescendant("fileLocation"));
        OtherLinks = [.. ManifestLink.FindAll(root).Where(link => link.Element != DataLink?.Element)];
        Findings = [.. xml.Findings, .. fields.Findings];
    }

    public ManifestXml Xml { get; }

    /// <summary>The product type, or null if none was expected and none is stated.</summary>
    public string? Type { get; }

    /// <summary>
    /// The product's identity. Null if a part of it is missing or malformed, or if the product is not for a single satellite.
    /// </summary>
    public ProductIdentity? Identity { get; }

    /// <summary>The conventional name that follows from the manifest, or null if it does not state every part of that.</summary>
    public string? ProductName { get; }

    /// <summary>The link to the data file, or null if the manifest names no single data file.</summary>
    public ManifestLink? DataLink { get; }

    /// <summary>The checksum that the manifest states for the data file, in lower case, or null.</summary>
    public string? Checksum => _byteStream?.FindDescendant("checksum")?.Text.Trim().ToLowerInvariant();

    /// <summary>Whether <see cref="Checksum"/> is filled in, and is labelled as MD5.</summary>
    public bool StatesMd5 =>
        Checksum is { Length: > 0 }
        && Md5Name.Equals(_byteStream!.FindDescendant("checksum")!.GetAttributeValue("checksumName"), StringComparison.OrdinalIgnoreCase);

    /// <summary>The links to all other files, such as the XSDs.</summary>
    public IReadOnlyList<ManifestLink> OtherLinks { get; }

    /// <summary>The findings about the manifest. Those that leave <see cref="Identity"/> unknown are fatal.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Computes an MD5 checksum as lower-case hexadecimal digits.</summary>
    public static string ComputeMd5(ReadOnlySpan<byte> data) => Md5.ComputeHash(data);

    /// <summary>
    /// Returns the product type that a manifest of any product states, or null. Manifests of AUX_TEC and AUX_TRO may state none, so their
    /// type is taken from the package's name.
    /// </summary>
    public static string? FindProductType(ManifestXml xml) =>
        FindTypeElement(xml.Root)?.Text.Trim() ?? (MultiMissionTypes.HasNoIdentity(xml.TypeInPackageName) ? xml.TypeInPackageName : null);

    public ProductIdentity RequireIdentity() => Identity ?? throw new DocumentFormatException(Findings);

    /// <summary>Compares the data file with the stated size and checksum.</summary>
    /// <param name="data">The content of the data file.</param>
    /// <param name="md5">The MD5 of that content, if it has been computed already.</param>
    public List<Finding> Verify(ReadOnlySpan<byte> data, string? md5 = null) =>
        _byteStream is null || DataLink is null
            ? [Xml.Root.CreateFinding(PackageRules.InvalidManifest, "the manifest names no single data file, with its size and checksum")]
            : new ManifestDataObject(_byteStream).Verify(data, "the data file", md5);

    /// <summary>
    /// Whether the manifest has a checksum that does not confirm the data: the size or the MD5 differs, or the checksum is not an MD5. It
    /// is false if the manifest has no checksum element.
    /// </summary>
    public bool FailsToMatch(ReadOnlySpan<byte> data) =>
        Checksum is not null
        && (!StatesMd5 || Verify(data).Exists(finding => finding.Rule is PackageRules.SizeMismatch or PackageRules.ChecksumMismatch));

    /// <summary>Returns the manifest's bytes with the size and checksum of a new data file. Every other byte is unchanged.</summary>
    public byte[] UpdateSizeAndChecksum(ReadOnlySpan<byte> data)
    {
        using var text = new ByteBuffer();
        int copiedLength = 0;
        SetAttribute(_byteStream, "size", data.Length.ToString(CultureInfo.InvariantCulture));
        if (_byteStream?.FindDescendant("checksum") is { } checksum)
        {
            SetAttribute(checksum, "checksumName", Md5Name);
            SetText(checksum, ComputeMd5(data));
        }

        text.Append(Xml.Source.Utf8.Span[copiedLength..]);
        Xml.Source.Encode(text);
        return text.Written.ToArray();

        void SetAttribute(SourceElement? element, string name, string value)
        {
            if (element is null || HasValue(element.GetAttributeValue(name), value))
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
            else if (!HasValue(element.Text, value))
            {
                Replace(element.ContentStart, element.ContentEnd, value);
            }
        }

        void Replace(int start, int end, string value)
        {
            text.Append(Xml.Source.Utf8.Span[copiedLength..start]);
            text.Append(value);
            copiedLength = end;
        }

        static bool HasValue(string? current, string value) => value.Equals(current?.Trim(), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Finds the byteStream element of the data file: the only one, or else the only one whose file is named as data.</summary>
    private static SourceElement? FindDataByteStream(SourceElement root, string? productType)
    {
        SourceElement[] streams = [.. root.Descendants("byteStream")];
        if (streams.Length == 1)
        {
            return streams[0];
        }

        string suffix = ProductNames.GetDataFileSuffix(productType ?? "");
        SourceElement[] dataStreams = Array.FindAll(streams, stream =>
            stream.FindDescendant("fileLocation")?.GetAttributeValue("href")?.EndsWith(suffix, StringComparison.Ordinal) == true
        );
        return dataStreams.Length == 1 ? dataStreams[0] : null;
    }

    private static SourceElement? FindTypeElement(SourceElement root) =>
        root.FindDescendant("auxProductType") ?? root.FindDescendant("productType");

    private static void ThrowIfOtherType(SourceElement root, string? statedType, string? expected)
    {
        string? message = null;
        if (statedType is not null && !IsAccepted(statedType))
        {
            string wanted = expected ?? "that of an auxiliary product";
            message = $"found the product type {MessageText.Quote(statedType)}, expected {wanted}; {GetAdvice(statedType)}";
        }
        else if (statedType is null && expected is not null && LooksLikeUntypedBinaryProduct(root))
        {
            message = $"found a manifest with no product type, no validity and no XML data file, expected one of {expected}";
        }

        if (message is not null)
        {
            SourceElement element = FindTypeElement(root) ?? root;
            throw new DocumentFormatException(element.CreateFinding(XmlRules.WrongProduct, message) with { IsFatal = true });
        }

        bool IsAccepted(string type) => expected is null ? ProductNames.IsAuxiliary(type) : type == expected;
    }

    private static string GetAdvice(string otherType)
    {
        const string CheckAdvice = "a check with CheckOptions.Siblings accepts such a package";
        if (MultiMissionTypes.Contains(otherType))
        {
            return CheckAdvice;
        }

        return ProductNames.IsAuxiliary(otherType) ? $"{OtherProductsAdvice}, and {CheckAdvice}" : OtherProductsAdvice;
    }

    // A renamed AUX_TEC or AUX_TRO product must not be taken for a damaged AUX_CAL product, whose data a save would replace.
    private static bool LooksLikeUntypedBinaryProduct(SourceElement root)
    {
        string[] files = [.. root.Descendants("fileLocation").Select(location => location.GetAttributeValue("href")).OfType<string>()];
        return root.FindDescendant("validity") is null && files.Length > 0 && !files.Any(file => ProductNames.HasXmlExtension(file.Trim()));
    }

    private static (ProductIdentity? Identity, string? Name) ReadIdentity(string? type, SourceElement root, ManifestFieldReader fields)
    {
        bool isForAnyMission = MultiMissionTypes.Contains(type) && fields.IsForAnyMission();
        Mission? mission = isForAnyMission ? null : fields.ReadMission();
        DateTime? validity = fields.ReadTime("validity");
        DateTime? generation = fields.ReadTime("generation");
        int? configurationId = fields.ReadNonNegativeInteger("instrumentConfigurationId");
        if (type is null || validity is null || generation is null || configurationId is null)
        {
            return (null, null);
        }

        if (mission is null)
        {
            return (null, isForAnyMission ? ProductNames.FormatForAnyMission(type, validity.Value, generation.Value) : null);
        }

        string? changeDescription = root.FindDescendant("changeDescription")?.Text;
        var identity = new ProductIdentity(type, mission.Value, validity.Value, generation.Value, configurationId.Value, changeDescription);
        return (identity, identity.Name);
    }
}
