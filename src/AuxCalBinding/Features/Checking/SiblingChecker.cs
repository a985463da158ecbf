using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Checking;

/// <summary>Checks an auxiliary product other than AUX_CAL: its package, the XSD that it carries, and what that XSD cannot see.</summary>
/// <param name="schemas">Compiles the XSDs that packages carry.</param>
/// <param name="external">A further XSD, which applies to the products whose root it declares.</param>
/// <param name="limits">Bounds on what is read.</param>
internal sealed class SiblingChecker(OwnSchemas schemas, ExternalSchema? external, ReadLimits limits)
{
    /// <summary>The manifest tells, or else the name of the data file.</summary>
    public static bool IsSibling(ProductRoot product, ReadLimits limits) =>
        StatedType(product, limits) is { } type
            ? ProductNames.IsAuxiliary(type) && type != AuxCalSchema.ProductType
            : PackageReader.OnlyDataFile(product, []) is { } name
                && ProductNames.IsDataFile(name)
                && !IsNamedAs(name, AuxCalSchema.ProductType);

    /// <exception cref="DocumentFormatException">No data file can be reached.</exception>
    public IReadOnlyList<Finding> Check(ProductRoot product)
    {
        if (MultiMissionTypes.Contains(StatedType(product, limits)))
        {
            var manifest = new ManifestFile(product.ReadManifest(limits), productType: null);
            if (!ProductNames.IsXml(manifest.DataLink?.Name ?? ""))
            {
                return new BinaryProductChecker(product, manifest, limits).Check();
            }
        }

        using var pool = new RentedBuffers();
        ProductInput input = PackageReader.Read(product, productType: null, limits, pool);
        SourcePackage package = input.Package!;
        var source = SourceText.Decode(input.Data);
        RootTag root = RootTag.Of(source);

        // For data in a binary format, the checksum is all that there is.
        if (
            !root.IsFound
            && !ProductNames.IsXml(package.DataName)
            && !package.OtherFiles.Any(file => file.Name.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase))
        )
        {
            return input.Findings;
        }

        IReadOnlyList<Finding> markup = Markup(source, input.DataPath);
        var counts = new StatedCounts(input.DataPath);
        Finding[] byOwnSchema = [.. schemas.Validate(package, input.Data, input.DataPath, markup, counts.Observe)];
        List<Finding> byExternal = external?.Declares(root.Name) == true ? external.Validate(input.Data, input.DataPath, markup) : [];
        return
        [
            .. input.Findings,
            .. OfAnotherType(input, root),
            .. markup.Concat(byOwnSchema.Union(byExternal)).Concat(counts.Findings).OrderBy(finding => finding.Line),
        ];
    }

    private static string? StatedType(ProductRoot product, ReadLimits limits)
    {
        try
        {
            return ManifestFile.TypeIn(product.ReadManifest(limits));
        }
        catch (DocumentFormatException)
        {
            // The check itself reports that.
            return null;
        }
    }

    private static bool IsNamedAs(string dataName, string type) =>
        dataName.EndsWith(ProductNames.DataSuffix(type), StringComparison.OrdinalIgnoreCase);

    // Data of any type is valid against its own XSD, so only this keeps it from passing under another type's manifest.
    private static Finding[] OfAnotherType(ProductInput input, RootTag root) =>
        input.Package is { Manifest.Type: { } type, DataName: var name }
        && (root.IsCalibration || (ProductNames.IsDataFile(name) && !IsNamedAs(name, type)))
            ? [BinaryProductChecker.DataOfAnotherType(input.DataPath, type)]
            : [];

    private IReadOnlyList<Finding> Markup(SourceText source, string? path)
    {
        var faults = new FaultLog();
        var tokens = new XmlTokenizer(source, limits, faults);
        while (tokens.Next() != XmlToken.End) { }

        return faults.ToFindings(path, source.Utf8.Span);
    }
}
