using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Checking;

/// <summary>
/// Checks a product whose data is not XML, such as AUX_WND: its manifest, its name, and the size and checksum of each data file.
/// Such a product may carry an XSD. That cannot validate binary data, so the check only requires the XSD file to exist.
/// </summary>
internal sealed class BinaryProductChecker(ProductRoot product, AuxiliaryManifest manifest, ReadLimits limits)
{
    private readonly List<Finding> _findings = [];

    /// <summary>Creates the finding for a data file that is not of the product type that its manifest states.</summary>
    public static Finding CreateWrongTypeFinding(string? path, string statedType) =>
        Finding.CreateFatalForFile(
            path,
            XmlRules.WrongProduct,
            $"the manifest says {statedType}, but this is the data of another product type; fetch the product again"
        );

    public IReadOnlyList<Finding> Check()
    {
        _findings.AddRange(manifest.Findings.Select(finding => finding with { IsFatal = false }));
        _findings.AddRange(PackageNameRule.Apply(product, manifest));

        SourceElement root = manifest.Xml.Root;
        ManifestDataObject[] dataObjects = [.. root.Descendants("byteStream").Select(byteStream => new ManifestDataObject(byteStream))];
        if (dataObjects.Length == 0 || dataObjects.Any(dataObject => dataObject.Link is null))
        {
            const string Message = "the manifest does not name each data file, with its size and checksum";
            _findings.Add(root.CreateFinding(PackageRules.InvalidManifest, Message));
        }

        ILookup<SourceElement?, ManifestDataObject> dataObjectsByLink = dataObjects.ToLookup(dataObject => dataObject.Link?.Element);

        // Following a link also reports it if its file is missing or lies outside the package. Such a link gets the key null.
        ILookup<string?, ManifestLink> linksByFile = ManifestLink
            .FindAll(root)
            .ToLookup(link => PackageReader.ResolveLink(product, link, _findings, isFatal: false));
        foreach (IGrouping<string?, ManifestLink> links in linksByFile.Where(links => links.Key is not null))
        {
            CheckFile(links.Key!, [.. links.SelectMany(link => dataObjectsByLink[link.Element])]);
        }

        return _findings;
    }

    // A file without a checksum is read too, because that verifies its CRC in a zip.
    private void CheckFile(string name, ManifestDataObject[] dataObjects)
    {
        try
        {
            using var pool = new RentedBuffers();
            ReadOnlyMemory<byte> content = product.Read(name, limits, pool);
            foreach (ManifestDataObject dataObject in dataObjects)
            {
                _findings.AddRange(dataObject.Verify(content.Span, MessageText.ToPrintableLine(name)));
            }

            if (dataObjects.Length > 0 && RootTag.Read(SourceText.Decode(content)).IsCalibration)
            {
                _findings.Add(CreateWrongTypeFinding(product.GetDisplayPath(name), manifest.Type!));
            }
        }
        catch (DocumentFormatException unreadable)
        {
            _findings.AddRange(unreadable.Findings);
        }
    }
}
