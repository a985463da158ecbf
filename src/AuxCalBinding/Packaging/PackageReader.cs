using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>Takes the data file out of a SAFE product, and applies the rules for packages.</summary>
internal static class PackageReader
{
    /// <summary>A type of null stands for any auxiliary product.</summary>
    /// <exception cref="DocumentFormatException">No data file can be reached.</exception>
    public static ProductInput Read(ProductRoot product, string? productType, ReadLimits limits, RentedBuffers? pool = null) =>
        ConsistentReader.Read(
            product,
            () => ReadOnce(product, productType, limits, pool),
            isValid: input => !input.Findings.Any(finding => finding.Severity == Severity.Error)
        );

    /// <summary>Without a manifest's word, the data file is unambiguous only if it is alone.</summary>
    public static string? OnlyDataFile(ProductRoot product, List<Finding> findings)
    {
        string[] names = [.. product.FilesIn(SafeLayout.DataFolder).Where(ProductNames.IsXml)];
        if (names.Length != 1)
        {
            string text =
                $"found {Wording.Count(names.Length, "XML file")} in {SafeLayout.DataFolder}, expected one, since no manifest names the data file";
            findings.Add(Finding.InFile(product.ManifestPath, PackageRules.MissingFile, text));
        }

        return names.Length == 1 ? names[0] : null;
    }

    private static ProductInput ReadOnce(ProductRoot product, string? productType, ReadLimits limits, RentedBuffers? pool)
    {
        List<Finding> findings = [];
        ManifestFile? manifest = ReadManifest(product, productType, limits, findings);
        if (manifest is not null)
        {
            findings.AddRange(NameRule.Apply(product, manifest));
        }

        string? dataName = manifest?.DataLink is { } link
            ? Follow(product, link, findings, isFatal: true)
            : OnlyDataFile(product, findings);
        List<string> others = [.. product.FilesBelow(SafeLayout.SupportFolder)];
        others.AddRange((manifest?.OtherLinks ?? []).Select(other => Follow(product, other, findings, isFatal: false)).OfType<string>());
        if (dataName is null)
        {
            throw new DocumentFormatException(findings);
        }

        ReadOnlyMemory<byte> data = product.Read(dataName, limits, pool);
        List<Finding> mismatches = manifest?.Verify(data.Span) ?? [];
        findings.AddRange(mismatches);
        List<PackageFile> otherFiles = ReadAll(product, others.Distinct().Except([dataName, product.ManifestName]), limits, pool, findings);
        var package = new SourcePackage(
            product.PathOf(""),
            manifest,
            dataName,
            otherFiles,
            [.. product.EntriesOtherThan([product.ManifestName, dataName, .. otherFiles.Select(file => file.Name)])],
            IsDamaged: mismatches.Count > 0 && manifest!.IsBelied(data.Span)
        );
        (Location? file, string member) = product.AddressOf(dataName);
        return new ProductInput(product.PathOf(dataName), data, new Origin(file, member, data), package, findings);
    }

    // The values are still unambiguous without a manifest, unless it says that they are of another product type.
    private static ManifestFile? ReadManifest(ProductRoot product, string? productType, ReadLimits limits, List<Finding> findings)
    {
        try
        {
            var manifest = new ManifestFile(product.ReadManifest(limits), productType);
            findings.AddRange(manifest.Findings.Select(finding => finding with { IsFatal = false }));
            return manifest;
        }
        catch (DocumentFormatException unreadable)
            when (unreadable.Cause.Rule
                    is not (XmlRules.WrongProduct or XmlRules.Limit or ArchiveRules.DamagedArchive or ArchiveRules.UnsupportedArchive)
            )
        {
            // An image has no data file to fall back on.
            if (ImageLayout.IsImage(product))
            {
                throw;
            }

            findings.AddRange(unreadable.Findings.Select(finding => finding with { IsFatal = false }));
            return null;
        }
    }

    /// <summary>Gives the name of the file that a link leads to, or null and a finding if the package does not hold it.</summary>
    public static string? Follow(ProductRoot product, ManifestLink link, List<Finding> findings, bool isFatal)
    {
        string href = $"'{Wording.OneLine(link.Href)}'";
        if (link.Name is not { } name || product.LeadsOutside(name))
        {
            findings.Add(
                link.Element.Finding(
                    PackageRules.OutsidePackage,
                    $"{href} leads out of the package, so it is not read; put the file inside and name it by a relative path"
                ) with
                {
                    IsFatal = isFatal,
                }
            );
            return null;
        }

        if (!product.Contains(name))
        {
            findings.Add(
                link.Element.Finding(
                    PackageRules.MissingFile,
                    $"the manifest names {href}, which the package lacks; fetch or copy the whole product"
                ) with
                {
                    IsFatal = isFatal,
                }
            );
            return null;
        }

        return name;
    }

    private static List<PackageFile> ReadAll(
        ProductRoot product,
        IEnumerable<string> names,
        ReadLimits limits,
        RentedBuffers? pool,
        List<Finding> findings
    )
    {
        List<PackageFile> files = [];
        long total = 0;
        foreach (string name in names)
        {
            try
            {
                files.Add(new PackageFile(name, product.Read(name, limits, pool)));
                total += files[^1].Content.Length;
            }
            catch (DocumentFormatException damaged)
                when (damaged.Cause.Rule is ArchiveRules.DamagedArchive or ArchiveRules.UnsupportedArchive)
            {
                findings.Add(damaged.Cause with { IsFatal = false });
            }

            BoundedInput.EnsureWithinLimit(total, product.PathOf(name), limits);
        }

        return files;
    }
}
