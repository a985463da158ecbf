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
internal sealed class InputChecker
{
    private readonly CheckOptions _options;
    private readonly PredecessorFinder? _predecessors;
    private PackageSchemaValidator? _packageSchemas;

    public InputChecker(CheckOptions? options)
    {
        _options = options ?? new CheckOptions();
        if (_options is { Against: not null, AgainstCatalogue: not null })
        {
            throw new ArgumentException("Against and AgainstCatalogue cannot both be set.", nameof(options));
        }

        _predecessors = _options.AgainstCatalogue is { } catalogue ? new PredecessorFinder(catalogue, Limits) : null;
    }

    /// <summary>The text that a conventional product name must contain for a folder search to open that product.</summary>
    public string SearchedType => _options.Siblings ? ProductNames.AuxiliaryPrefix : AuxCalSchema.ProductType;

    public ReadLimits Limits => _options.Limits;

    /// <summary>
    /// The identity under which the data is about to be packed. If it is set, it replaces that of the data's own package.
    /// </summary>
    public ProductIdentity? NewIdentity { get; init; }

    private IgnoreList IgnoreList => _options.IgnoreList;

    private PackageSchemaValidator PackageSchemas =>
        LazyInitializer.EnsureInitialized(ref _packageSchemas, () => new PackageSchemaValidator());

    /// <summary>Checks a file or a package.</summary>
    /// <param name="location">The path.</param>
    /// <param name="mayBeJson">Whether the JSON form is accepted. It is for a path that the user gave, but not in a folder search.</param>
    public CheckResult Check(ResolvedPath location, bool mayBeJson) => CatchUnreadable(() => CreateLocator(mayBeJson).Open(location));

    public CheckResult Check(Stream stream, bool mayBeJson)
    {
        using var pool = new RentedBuffers();
        return CatchUnreadable(() =>
        {
            ReadOnlyMemory<byte> content = BoundedStreamReader.Read(stream, null, Limits, pool: pool);
            return CreateLocator(mayBeJson).Open(new StandaloneFile(null, content));
        });
    }

    public async Task<CheckResult> CheckAsync(Stream stream, CancellationToken cancellationToken)
    {
        try
        {
            ReadOnlyMemory<byte> bytes = await BoundedStreamReader.ReadAsync(stream, null, Limits, cancellationToken).ConfigureAwait(false);
            return CreateLocator(mayBeJson: false).Open(new StandaloneFile(null, bytes));
        }
        catch (DocumentFormatException unreadable)
        {
            return new CheckResult(unreadable.Findings);
        }
    }

    /// <exception cref="DocumentFormatException">No data file can be reached.</exception>
    public CheckResult Check(ProductRoot product)
    {
        if (_options.Siblings && SiblingChecker.IsSibling(product, Limits))
        {
            IReadOnlyList<Finding> findings = new SiblingChecker(PackageSchemas, _options.Schema, Limits, IgnoreList).Check(product);
            bool wantsComparison = _options.Against is not null || _predecessors is not null;
            return IgnoreList.Apply(new CheckResult(wantsComparison ? [.. findings, CreateNotComparedWarning(product)] : findings));
        }

        using var pool = new RentedBuffers();
        ProductInput input = PackageReader.Read(product, AuxCalSchema.ProductType, Limits, pool);
        CheckResult data = CheckXml(input.DataPath, input.Data, input.Package, Limits);
        return IgnoreList.Apply(data with { Findings = [.. input.Findings, .. data.Findings] });
    }

    public CheckResult Check(AuxCalDocument document)
    {
        using ByteBuffer xml = document.Serialize(out IReadOnlyList<Finding> findings);
        bool isWritable = !findings.Any(finding => finding.IsFatal);
        return IgnoreList.Apply(isWritable ? CheckUnsavedXml(xml.WrittenMemory, document.Package) : new CheckResult(findings));
    }

    /// <summary>
    /// Checks XML that has not been saved yet. Its findings have no line, because there is no file to look them up in. None is ignored
    /// yet, since a write may ignore only warnings.
    /// </summary>
    public CheckResult CheckUnsavedXml(ReadOnlyMemory<byte> xml, SourcePackage? package = null)
    {
        // A finding that has a path is about another file, such as an XSD of the package, and keeps its line.
        CheckResult result = CheckXml(path: null, xml, package, ReadLimits.None);
        return result with
        {
            Findings = [.. result.Findings.Select(finding => finding.Path is null ? finding with { Line = 0, Column = 0 } : finding)],
        };
    }

    public CheckResult CheckXml(StandaloneFile file) => IgnoreList.Apply(CheckXml(file.Path, file.Content, package: null, Limits));

    private static CheckResult CatchUnreadable(Func<CheckResult> check)
    {
        try
        {
            return check();
        }
        catch (DocumentFormatException unreadable)
        {
            return new CheckResult(unreadable.Findings);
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

    private ProductLocator<CheckResult> CreateLocator(bool mayBeJson) =>
        new(Limits, Check, file => CheckStandaloneFile(file, mayBeJson)) { UsesPooledBuffers = true };

    private CheckResult CheckStandaloneFile(StandaloneFile file, bool mayBeJson)
    {
        // JSON in a file that ends in .xml must fail, because a SAR processor would read that file as XML.
        bool isJson = mayBeJson && !ProductNames.HasXmlExtension(file.Path ?? "") && XmlOrJsonLoader.IsJson(file.Content.Span, file.Path);
        return isJson ? IgnoreList.Apply(CheckJson(file)) : CheckXml(file);
    }

    private CheckResult CheckJson(StandaloneFile file)
    {
        var rules = new OptionalRuleRunner(_options, _predecessors, identity: null);
        AuxCalDocument document = JsonCalibrationReader.Read(
            ProductInput.FromStandaloneFile(file),
            IgnoreList.AdjustLimits(Limits),
            rules.Apply
        );
        if (_options.Schema is not { } schema)
        {
            return new CheckResult(document.Findings);
        }

        // An XSD can validate only the XML form. Lines in that would mean nothing in the JSON file, so its findings point to the start.
        using ByteBuffer xml = document.Serialize(out _);
        IEnumerable<Finding> xsdFindings = schema.Validate(xml.WrittenMemory, file.Path, []);
        return new CheckResult([.. document.Findings, .. xsdFindings.Select(finding => finding with { Line = 1, Column = 1 })]);
    }

    private CheckResult CheckXml(string? path, ReadOnlyMemory<byte> xml, SourcePackage? package, ReadLimits limits)
    {
        var rules = new OptionalRuleRunner(_options, _predecessors, NewIdentity ?? package?.Manifest?.Identity);
        IReadOnlyList<Finding> findings = CalibrationReader.Check(xml, path, IgnoreList.AdjustLimits(limits), rules.Apply);
        if (_options.Schema is not null || _options.OwnSchema)
        {
            findings = AddXsdFindings(findings, path, xml, package);
        }

        return new CheckResult(findings) { Notes = rules.Notes };
    }

    private Finding[] AddXsdFindings(IReadOnlyList<Finding> builtInFindings, string? path, ReadOnlyMemory<byte> xml, SourcePackage? package)
    {
        // An ignored error must not excuse an XSD validation that it has cut short, so the validator is not told of it.
        Finding[] known = IgnoreList.RemoveAccepted(builtInFindings);
        IEnumerable<Finding> xsdFindings = _options.Schema?.Validate(xml, path, known) ?? [];
        if (_options.OwnSchema && package is not null)
        {
            xsdFindings = xsdFindings.Union(PackageSchemas.Validate(package, xml, path, known));
        }

        return [.. builtInFindings.Concat(xsdFindings).OrderBy(finding => finding.Line)];
    }
}
