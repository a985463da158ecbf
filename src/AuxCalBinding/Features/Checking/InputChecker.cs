using AuxCalBinding.Documents;
using AuxCalBinding.Formats;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Checking;

/// <summary>
/// Checks one file, package, stream or document under a set of options. An instance may be used by many threads at once.
/// </summary>
internal sealed class InputChecker(CheckOptions? options)
{
    private PackageSchemaValidator? _packageSchemas;

    /// <summary>The text that a conventional product name must contain for a folder search to open that product.</summary>
    public string SearchedType => options is { Siblings: true } ? ProductNames.AuxiliaryPrefix : AuxCalSchema.ProductType;

    public ReadLimits Limits => options?.Limits ?? ReadLimits.Default;

    /// <summary>
    /// The identity under which the data is about to be packed. If it is set, it replaces that of the data's own package.
    /// </summary>
    public ProductIdentity? NewIdentity { get; init; }

    private PackageSchemaValidator PackageSchemas =>
        LazyInitializer.EnsureInitialized(ref _packageSchemas, () => new PackageSchemaValidator());

    /// <summary>Checks a file or a package.</summary>
    /// <param name="location">The path.</param>
    /// <param name="mayBeJson">Whether the JSON form is accepted. It is for a path that the user gave, but not in a folder search.</param>
    public IReadOnlyList<Finding> Check(ResolvedPath location, bool mayBeJson) =>
        CatchUnreadable(() => CreateLocator(mayBeJson).Open(location));

    public IReadOnlyList<Finding> Check(Stream stream, bool mayBeJson)
    {
        using var pool = new RentedBuffers();
        return CatchUnreadable(() =>
        {
            ReadOnlyMemory<byte> content = BoundedStreamReader.Read(stream, null, Limits, pool: pool);
            return CreateLocator(mayBeJson).Open(new StandaloneFile(null, content));
        });
    }

    public async Task<IReadOnlyList<Finding>> CheckAsync(Stream stream, CancellationToken cancellationToken)
    {
        try
        {
            ReadOnlyMemory<byte> bytes = await BoundedStreamReader.ReadAsync(stream, null, Limits, cancellationToken).ConfigureAwait(false);
            return CreateLocator(mayBeJson: false).Open(new StandaloneFile(null, bytes));
        }
        catch (DocumentFormatException unreadable)
        {
            return unreadable.Findings;
        }
    }

    /// <exception cref="DocumentFormatException">No data file can be reached.</exception>
    public IReadOnlyList<Finding> Check(ProductRoot product)
    {
        if (options is { Siblings: true } && SiblingChecker.IsSibling(product, Limits))
        {
            IReadOnlyList<Finding> findings = new SiblingChecker(PackageSchemas, options.Schema, Limits).Check(product);
            return options.Against is null ? findings : [.. findings, CreateNotComparedWarning(product)];
        }

        using var pool = new RentedBuffers();
        ProductInput input = PackageReader.Read(product, AuxCalSchema.ProductType, Limits, pool);
        return [.. input.Findings, .. CheckXml(input.DataPath, input.Data, input.Package, Limits)];
    }

    public IReadOnlyList<Finding> Check(AuxCalDocument document)
    {
        using ByteBuffer xml = document.Serialize(out IReadOnlyList<Finding> findings);
        return findings.Any(finding => finding.IsFatal) ? findings : CheckUnsavedXml(xml.WrittenMemory, document.Package);
    }

    /// <summary>Checks XML that has not been saved yet. Its findings have no line, because there is no file to look them up in.</summary>
    public IReadOnlyList<Finding> CheckUnsavedXml(ReadOnlyMemory<byte> xml, SourcePackage? package = null)
    {
        // A finding that has a path is about another file, such as an XSD of the package, and keeps its line.
        IReadOnlyList<Finding> findings = CheckXml(path: null, xml, package, ReadLimits.None);
        return [.. findings.Select(finding => finding.Path is null ? finding with { Line = 0, Column = 0 } : finding)];
    }

    public IReadOnlyList<Finding> CheckXml(StandaloneFile file) => CheckXml(file.Path, file.Content, package: null, Limits);

    private static IReadOnlyList<Finding> CatchUnreadable(Func<IReadOnlyList<Finding>> check)
    {
        try
        {
            return check();
        }
        catch (DocumentFormatException unreadable)
        {
            return unreadable.Findings;
        }
    }

    // The user asked for a comparison, so a product that could not be compared must not pass silently.
    private static Finding CreateNotComparedWarning(ProductRoot product) =>
        new(XmlRules.WrongProduct, Severity.Warning, "only an AUX_CAL product can be compared with the previous one, so this one was not")
        {
            Path = product.ManifestPath,
            Line = 1,
            Column = 1,
        };

    private ProductLocator<IReadOnlyList<Finding>> CreateLocator(bool mayBeJson) =>
        new(Limits, Check, file => CheckStandaloneFile(file, mayBeJson)) { UsesPooledBuffers = true };

    private IReadOnlyList<Finding> CheckStandaloneFile(StandaloneFile file, bool mayBeJson)
    {
        // JSON in a file that ends in .xml must fail, because a SAR processor would read that file as XML.
        bool isJson = mayBeJson && !ProductNames.HasXmlExtension(file.Path ?? "") && XmlOrJsonLoader.IsJson(file.Content.Span, file.Path);
        return isJson ? CheckJson(file) : CheckXml(file);
    }

    private IReadOnlyList<Finding> CheckJson(StandaloneFile file)
    {
        AuxCalDocument document = JsonCalibrationReader.Read(
            ProductInput.FromStandaloneFile(file),
            Limits,
            options?.CreateOptionalRules(identity: null)
        );
        if (options?.Schema is not { } schema)
        {
            return document.Findings;
        }

        // An XSD can validate only the XML form. Lines in that would mean nothing in the JSON file, so its findings point to the start.
        using ByteBuffer xml = document.Serialize(out _);
        return
        [
            .. document.Findings,
            .. schema.Validate(xml.WrittenMemory, file.Path, []).Select(finding => finding with { Line = 1, Column = 1 }),
        ];
    }

    private IReadOnlyList<Finding> CheckXml(string? path, ReadOnlyMemory<byte> xml, SourcePackage? package, ReadLimits limits)
    {
        IReadOnlyList<Finding> builtInFindings = CalibrationReader.Check(
            xml,
            path,
            limits,
            options?.CreateOptionalRules(NewIdentity ?? package?.Manifest?.Identity)
        );
        IEnumerable<Finding>? xsdFindings = options?.Schema?.Validate(xml, path, builtInFindings);
        if (options is { OwnSchema: true } && package is not null)
        {
            xsdFindings = (xsdFindings ?? []).Union(PackageSchemas.Validate(package, xml, path, builtInFindings));
        }

        return xsdFindings is null ? builtInFindings : [.. builtInFindings.Concat(xsdFindings).OrderBy(finding => finding.Line)];
    }
}
