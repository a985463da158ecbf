using AuxCalBinding.Documents;
using AuxCalBinding.Formats;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Checking;

/// <summary>Checks one input at a time under a set of options. Many threads may share it.</summary>
internal sealed class InputChecker(CheckOptions? options)
{
    private OwnSchemas? _ownSchemas;

    /// <summary>What the conventional name of a product must hold for a search to open it.</summary>
    public string SearchedType => options is { Siblings: true } ? ProductNames.Auxiliary : AuxCalSchema.ProductType;

    public ReadLimits Limits => options?.Limits ?? ReadLimits.Default;

    /// <summary>The identity that the data is about to get, which counts in place of its package's.</summary>
    public ProductIdentity? NewIdentity { get; init; }

    private OwnSchemas OwnSchemas => LazyInitializer.EnsureInitialized(ref _ownSchemas, () => new OwnSchemas());

    /// <param name="location">The path.</param>
    /// <param name="isNamed">Whether it was asked for by name, so that it may be JSON.</param>
    public IReadOnlyList<Finding> Check(Location location, bool isNamed) => Catching(() => Locator(isNamed).Open(location));

    public IReadOnlyList<Finding> Check(Stream stream, bool mayBeJson)
    {
        using var pool = new RentedBuffers();
        return Catching(() => Locator(mayBeJson).Open(new LooseFile(null, BoundedInput.Read(stream, null, Limits, pool: pool))));
    }

    public async Task<IReadOnlyList<Finding>> CheckAsync(Stream stream, CancellationToken cancellationToken)
    {
        try
        {
            ReadOnlyMemory<byte> bytes = await BoundedInput.ReadAsync(stream, null, Limits, cancellationToken).ConfigureAwait(false);
            return Locator(mayBeJson: false).Open(new LooseFile(null, bytes));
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
            IReadOnlyList<Finding> findings = new SiblingChecker(OwnSchemas, options.Schema, Limits).Check(product);
            return options.Against is null ? findings : [.. findings, NotCompared(product)];
        }

        using var pool = new RentedBuffers();
        ProductInput input = PackageReader.Read(product, AuxCalSchema.ProductType, Limits, pool);
        return [.. input.Findings, .. CheckXml(input.DataPath, input.Data, input.Package, Limits)];
    }

    public IReadOnlyList<Finding> Check(AuxCalDocument document)
    {
        using ByteBuffer xml = document.Serialise(out IReadOnlyList<Finding> findings);
        return findings.Any(finding => finding.IsFatal) ? findings : CheckWritten(xml.WrittenMemory, document.Package);
    }

    /// <summary>Checks XML that is not in a file yet, so the findings have no line.</summary>
    public IReadOnlyList<Finding> CheckWritten(ReadOnlyMemory<byte> xml, SourcePackage? package = null) =>
        [
            .. CheckXml(null, xml, package, ReadLimits.None)
                .Select(finding => finding.Path is null ? finding with { Line = 0, Column = 0 } : finding),
        ];

    public IReadOnlyList<Finding> CheckXml(LooseFile file) => CheckXml(file.Path, file.Content, null, Limits);

    private static IReadOnlyList<Finding> Catching(Func<IReadOnlyList<Finding>> check)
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

    // A gate that passes what it could not compare would be no gate.
    private static Finding NotCompared(ProductRoot product) =>
        new(XmlRules.WrongProduct, Severity.Warning, "only an AUX_CAL product can be held against the one before, so this one was not")
        {
            Path = product.ManifestPath,
            Line = 1,
            Column = 1,
        };

    // A processor would take a file that is named as XML for XML.
    private ProductLocator<IReadOnlyList<Finding>> Locator(bool mayBeJson) =>
        new(Limits, Check, file =>
            mayBeJson && !ProductNames.IsXml(file.Path ?? "") && AnyForm.IsJson(file.Content.Span, file.Path)
                ? CheckJson(file)
                : CheckXml(file)
        )
        {
            LendsContent = true,
        };

    private IReadOnlyList<Finding> CheckJson(LooseFile file)
    {
        AuxCalDocument document = JsonCalibrationReader.Read(ProductInput.Of(file), Limits, options?.RulesFor(null));
        if (options?.Schema is not { } schema)
        {
            return document.Findings;
        }

        using ByteBuffer xml = document.Serialise(out _);
        return
        [
            .. document.Findings,
            .. schema.Validate(xml.WrittenMemory, file.Path, []).Select(finding => finding with { Line = 1, Column = 1 }),
        ];
    }

    private IReadOnlyList<Finding> CheckXml(string? path, ReadOnlyMemory<byte> xml, SourcePackage? package, ReadLimits limits)
    {
        IReadOnlyList<Finding> ours = CalibrationReader.Check(
            xml,
            path,
            limits,
            options?.RulesFor(NewIdentity ?? package?.Manifest?.Identity)
        );
        IEnumerable<Finding>? theirs = options?.Schema?.Validate(xml, path, ours);
        if (options is { OwnSchema: true } && package is not null)
        {
            theirs = (theirs ?? []).Union(OwnSchemas.Validate(package, xml, path, ours));
        }

        return theirs is null ? ours : [.. ours.Concat(theirs).OrderBy(finding => finding.Line)];
    }
}
