using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Checking;

/// <summary>
/// Checks a sibling, which is an auxiliary product other than AUX_CAL, such as AUX_PP1. It checks the package, validates the data
/// against the XSD that the package carries, and checks the counts and arrays, which that XSD cannot.
/// </summary>
/// <param name="schemas">Validates against the XSDs that packages carry.</param>
/// <param name="external">An additional XSD, which applies only to the products whose root element it declares.</param>
/// <param name="limits">Limits on what is read.</param>
/// <param name="ignoreList">The findings that the caller will ignore. They do not excuse an XSD validation that they cut short.</param>
internal sealed class SiblingChecker(PackageSchemaValidator schemas, ExternalSchema? external, ReadLimits limits, IgnoreList ignoreList)
{
    /// <summary>
    /// Whether a product is a sibling. Its manifest decides. If that states no type, the name of the data file decides.
    /// </summary>
    public static bool IsSibling(ProductRoot product, ReadLimits limits)
    {
        if (ReadStatedType(product, limits) is { } type)
        {
            return ProductNames.IsAuxiliary(type) && type != AuxCalSchema.ProductType;
        }

        string? dataName = PackageReader.FindOnlyDataFile(product, []);
        return dataName is not null && ProductNames.IsDataFile(dataName) && !IsNamedAs(dataName, AuxCalSchema.ProductType);
    }

    /// <exception cref="DocumentFormatException">No data file can be reached.</exception>
    public IReadOnlyList<Finding> Check(ProductRoot product)
    {
        if (MultiMissionTypes.Contains(ReadStatedType(product, limits)))
        {
            var manifest = new AuxiliaryManifest(product.ReadManifest(limits), productType: null);
            if (!ProductNames.HasXmlExtension(manifest.DataLink?.Name ?? ""))
            {
                return new BinaryProductChecker(product, manifest, limits).Check();
            }
        }

        using var pool = new RentedBuffers();
        ProductInput input = PackageReader.Read(product, productType: null, limits, pool);
        SourcePackage package = input.Package!;
        var source = SourceText.Decode(input.Data);
        RootTag root = RootTag.Read(source);

        // Data in a binary format has only its size and checksum to check, and reading the package has checked those.
        bool carriesXsd = package.OtherFiles.Any(file => file.Name.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase));
        bool isBinary = !root.IsFound && !ProductNames.HasXmlExtension(package.DataName) && !carriesXsd;
        if (isBinary)
        {
            return input.Findings;
        }

        IReadOnlyList<Finding> syntaxFindings = CheckWellFormedness(source, input.DataPath);
        Finding[] known = ignoreList.RemoveAccepted(syntaxFindings);
        var counts = new CountAttributeChecker(input.DataPath);
        Finding[] ownSchemaFindings = [.. schemas.Validate(package, input.Data, input.DataPath, known, counts.Observe)];
        List<Finding> externalFindings =
            external?.DeclaresRoot(root.Name) == true ? external.Validate(input.Data, input.DataPath, known) : [];
        IEnumerable<Finding> dataFindings = syntaxFindings.Concat(ownSchemaFindings.Union(externalFindings)).Concat(counts.Findings);
        return [.. input.Findings, .. CheckDataType(input, root), .. dataFindings.OrderBy(finding => finding.Line)];
    }

    private static string? ReadStatedType(ProductRoot product, ReadLimits limits)
    {
        try
        {
            return AuxiliaryManifest.FindProductType(product.ReadManifest(limits));
        }
        catch (DocumentFormatException)
        {
            // The unreadable manifest is reported later, when the package is read.
            return null;
        }
    }

    private static bool IsNamedAs(string dataName, string type) =>
        dataName.EndsWith(ProductNames.GetDataFileSuffix(type), StringComparison.OrdinalIgnoreCase);

    // Data of any type is valid against its own XSD. Without this check, it would pass under the manifest of another type.
    private static Finding[] CheckDataType(ProductInput input, RootTag root)
    {
        if (input.Package is not { Manifest.Type: { } type, DataName: var name })
        {
            return [];
        }

        bool isOtherType = root.IsCalibration || (ProductNames.IsDataFile(name) && !IsNamedAs(name, type));
        return isOtherType ? [BinaryProductChecker.CreateWrongTypeFinding(input.DataPath, type)] : [];
    }

    private IReadOnlyList<Finding> CheckWellFormedness(SourceText source, string? path)
    {
        var diagnostics = new DiagnosticLog();
        var tokens = new XmlTokenizer(source, limits, diagnostics);
        while (tokens.Next() != XmlToken.End) { }

        return diagnostics.ToFindings(path, source.Utf8.Span);
    }
}
