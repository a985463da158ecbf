using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>Reads the data file and the supporting files of a SAFE product, and validates the package against its manifest.</summary>
internal static class PackageReader
{
    /// <summary>Reads a product of the given type. A null type accepts any auxiliary product.</summary>
    /// <exception cref="DocumentFormatException">No data file can be reached.</exception>
    public static ProductInput Read(ProductRoot product, string? productType, ReadLimits limits, RentedBuffers? pool = null) =>
        ConsistentProductReader.Read(
            product,
            () => ReadOnce(product, productType, limits, pool),
            isValid: input => !input.Findings.Any(finding => finding.Severity == Severity.Error)
        );

    /// <summary>
    /// Finds the data file when no manifest names it. That is unambiguous only if the data folder has exactly one XML file. Otherwise this
    /// adds a finding and returns null.
    /// </summary>
    public static string? FindOnlyDataFile(ProductRoot product, List<Finding> findings)
    {
        string[] names = [.. product.ListFiles(SafeLayout.DataFolder).Where(ProductNames.HasXmlExtension)];
        if (names.Length != 1)
        {
            string message =
                $"found {MessageText.FormatCount(names.Length, "XML file")} in {SafeLayout.DataFolder}, expected one, "
                + "since no manifest names the data file";
            findings.Add(Finding.CreateFatalForFile(product.ManifestPath, PackageRules.MissingFile, message));
        }

        return names.Length == 1 ? names[0] : null;
    }

    private static ProductInput ReadOnce(ProductRoot product, string? productType, ReadLimits limits, RentedBuffers? pool)
    {
        List<Finding> findings = [];
        AuxiliaryManifest? manifest = ReadManifest(product, productType, limits, findings);
        if (manifest is not null)
        {
            findings.AddRange(PackageNameRule.Apply(product, manifest));
        }

        string? dataName = manifest?.DataLink is { } link
            ? ResolveLink(product, link, findings, isFatal: true)
            : FindOnlyDataFile(product, findings);
        List<string> otherNames = [.. product.ListFilesRecursively(SafeLayout.SupportFolder)];
        foreach (ManifestLink otherLink in manifest?.OtherLinks ?? [])
        {
            if (ResolveLink(product, otherLink, findings, isFatal: false) is { } name)
            {
                otherNames.Add(name);
            }
        }

        if (dataName is null)
        {
            throw new DocumentFormatException(findings);
        }

        // The other files are read before the MD5 is needed, which gives its thread time to catch up.
        using var md5 = new BackgroundMd5();
        ReadOnlyMemory<byte> data = product.ReadWithProgress(dataName, limits, pool, md5.Offer);
        IEnumerable<string> namesToRead = otherNames.Distinct().Except([dataName, product.ManifestName]);
        List<Finding> otherFindings = [];
        List<PackageFile> otherFiles = ReadOtherFiles(product, namesToRead, limits, pool, otherFindings);
        List<Finding> mismatches = manifest?.Verify(data.Span, md5.Finish(data.Span)) ?? [];
        findings.AddRange(mismatches);
        findings.AddRange(otherFindings);
        var package = new SourcePackage(
            product.GetDisplayPath(""),
            manifest,
            dataName,
            otherFiles,
            [.. product.ListEntriesExcept([product.ManifestName, dataName, .. otherFiles.Select(file => file.Name)])],
            IsDamaged: mismatches.Count > 0 && manifest!.FailsToMatch(data.Span)
        );
        (ResolvedPath? file, string member) = product.GetAddress(dataName);
        return new ProductInput(product.GetDisplayPath(dataName), data, new FileHistory(file, member, data), package, findings);
    }

    /// <summary>
    /// Reads the manifest, or adds findings and returns null if it is missing or malformed, because the data can still be read without it.
    /// The errors that do stop the read are another product type, an exceeded limit and an unreadable archive.
    /// </summary>
    private static AuxiliaryManifest? ReadManifest(ProductRoot product, string? productType, ReadLimits limits, List<Finding> findings)
    {
        try
        {
            var manifest = new AuxiliaryManifest(product.ReadManifest(limits), productType);
            findings.AddRange(manifest.Findings.Select(finding => finding with { IsFatal = false }));
            return manifest;
        }
        catch (DocumentFormatException unreadable)
            when (unreadable.Cause.Rule
                    is not (XmlRules.WrongProduct or XmlRules.Limit or ArchiveRules.DamagedArchive or ArchiveRules.UnsupportedArchive)
            )
        {
            // An image has no data file to fall back on.
            if (ImageProductDetector.IsImage(product))
            {
                throw;
            }

            findings.AddRange(unreadable.Findings.Select(finding => finding with { IsFatal = false }));
            return null;
        }
    }

    /// <summary>
    /// Returns the name of the file that a manifest link refers to. If the package does not contain it, adds a finding and returns null.
    /// </summary>
    public static string? ResolveLink(ProductRoot product, ManifestLink link, List<Finding> findings, bool isFatal)
    {
        string href = $"'{MessageText.ToPrintableLine(link.Href)}'";
        if (link.Name is not { } name || product.LeadsOutside(name))
        {
            string message = $"{href} leads out of the package, so it is not read; put the file inside and name it by a relative path";
            findings.Add(link.Element.CreateFinding(PackageRules.OutsidePackage, message) with { IsFatal = isFatal });
            return null;
        }

        if (!product.Contains(name))
        {
            string message = $"the manifest names {href}, which the package lacks; fetch or copy the whole product";
            findings.Add(link.Element.CreateFinding(PackageRules.MissingFile, message) with { IsFatal = isFatal });
            return null;
        }

        return name;
    }

    /// <summary>
    /// Reads the files other than the manifest and the data file. The size limit applies to their total. A file that cannot be extracted
    /// from its archive gives a finding, and is left out.
    /// </summary>
    private static List<PackageFile> ReadOtherFiles(
        ProductRoot product,
        IEnumerable<string> names,
        ReadLimits limits,
        RentedBuffers? pool,
        List<Finding> findings
    )
    {
        List<PackageFile> files = [];
        long totalBytes = 0;
        foreach (string name in names)
        {
            try
            {
                files.Add(new PackageFile(name, product.Read(name, limits, pool)));
                totalBytes += files[^1].Content.Length;
            }
            catch (DocumentFormatException damaged)
                when (damaged.Cause.Rule is ArchiveRules.DamagedArchive or ArchiveRules.UnsupportedArchive)
            {
                findings.Add(damaged.Cause with { IsFatal = false });
            }

            BoundedStreamReader.EnsureWithinLimit(totalBytes, product.GetDisplayPath(name), limits);
        }

        return files;
    }
}
