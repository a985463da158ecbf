using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Documents;

/// <summary>
/// Builds the warnings of a save to a package: that other data gets an existing product identity, that a new checksum hides damage,
/// or that a copy of a package leaves files out.
/// </summary>
/// <param name="targetPath">The path of the target, to show in the warnings.</param>
/// <param name="productName">The name of the product that is written.</param>
/// <param name="isStrict">Whether a warning stops the save, so that it must say what would have happened.</param>
internal sealed class SaveWarningBuilder(string targetPath, string productName, bool isStrict)
{
    private const int MaxListedFiles = 10;

    /// <summary>Builds the warnings for replacing the data file of an existing package.</summary>
    /// <param name="request">The document that is saved.</param>
    /// <param name="address">Where the package's data file is.</param>
    /// <param name="existingData">The current content of that file.</param>
    /// <param name="manifest">The package's current manifest.</param>
    /// <param name="mayOverwrite">Whether the caller has asked to replace another copy of the document's product.</param>
    public List<Finding> BuildForUpdate(
        SaveRequest request,
        FileAddress address,
        ReadOnlyMemory<byte> existingData,
        AuxiliaryManifest? manifest,
        bool mayOverwrite
    )
    {
        // Data that matches the manifest's size and checksum is the product's own, wherever it comes from.
        if (manifest?.Verify(request.Xml.Span) is [])
        {
            return [];
        }

        List<Finding> warnings = [];
        if (ReplacesOtherData(request, address, existingData.Span))
        {
            bool isSameProduct = manifest?.Identity is { } identity && identity.Name == request.Package?.Manifest?.Identity?.Name;
            List<Finding> copyWarnings = BuildForCopy(request, manifest);
            if (isSameProduct && mayOverwrite)
            {
                return copyWarnings;
            }

            string message = $"{request.DescribeReplacement(existingData, isStrict)} in {productName}; {request.NewProductAdvice}";
            Finding dataReplaced = WriteRules.CreateWarning(targetPath, PackageRules.DataReplaced, message);
            warnings.Add(dataReplaced with { IsAvoidedByOverwrite = isSameProduct && copyWarnings.Count == 0 });
        }
        else if (manifest?.FailsToMatch(existingData.Span) == true)
        {
            return [BuildChecksumRenewed(manifest)];
        }

        if (!request.History.WasLoadedFrom(address))
        {
            warnings.AddRange(BuildForDamagedSource(request, manifest));
        }

        return warnings;
    }

    /// <summary>
    /// Builds the warnings for an edited copy of a package. The copy keeps its identity without a warning, unless its values are known
    /// to come from another product.
    /// </summary>
    /// <param name="request">The document that is saved.</param>
    /// <param name="manifest">The manifest that the copy gets.</param>
    public List<Finding> BuildForCopy(SaveRequest request, AuxiliaryManifest? manifest)
    {
        List<Finding> warnings = [];
        if (request.ValuesSourceName is { } source)
        {
            string verb = isStrict ? "would get" : "now have";
            string message = $"the values of {source} {verb} the identity of {productName}; {request.NewProductAdvice}";
            warnings.Add(WriteRules.CreateWarning(targetPath, PackageRules.DataReplaced, message));
        }

        warnings.AddRange(BuildForDamagedSource(request, manifest));
        return warnings;
    }

    /// <summary>Builds a warning that lists the files that a copy of a package leaves out, if there are any.</summary>
    public Finding[] BuildForOmittedFiles(SourcePackage source)
    {
        IReadOnlyList<string> omitted = source.UnreadEntries;
        if (omitted.Count == 0)
        {
            return [];
        }

        string listed = string.Join(", ", omitted.Take(MaxListedFiles).Select(name => $"'{MessageText.ToPrintableLine(name)}'"));
        string rest = omitted.Count > MaxListedFiles ? $" and {omitted.Count - MaxListedFiles} more" : "";
        string message =
            $"the copy of {productName} {(isStrict ? "would leave" : "leaves")} out {listed}{rest}; a copy holds only the readable files "
            + $"inside the package that are in {SafeLayout.SupportFolder} or that the manifest names";
        return [WriteRules.CreateWarning(targetPath, XmlRules.ContentDropped, message)];
    }

    /// <summary>Builds the warning that a correct checksum now hides that the data did not match its old manifest.</summary>
    public Finding BuildChecksumRenewed(AuxiliaryManifest oldManifest)
    {
        string problem = oldManifest.StatesMd5 ? "did not match its manifest" : "had no MD5 checksum in its manifest";
        return WriteRules.CreateWarning(
            targetPath,
            PackageRules.ChecksumRenewed,
            $"the data of {productName} {problem}, and {(isStrict ? "would get" : "now has")} a true checksum, which hides that; "
                + "fetch the product again unless it was edited on purpose"
        );
    }

    /// <summary>Whether the save is more than an edit of the data that the target holds.</summary>
    private static bool ReplacesOtherData(SaveRequest request, FileAddress address, ReadOnlySpan<byte> existingData)
    {
        if (existingData.SequenceEqual(request.Xml.Span))
        {
            return false;
        }

        if (request.HasImportedValues)
        {
            return true;
        }

        // If the document has used this target before and the target has changed since, that is a conflict, which has its own warning.
        return !request.History.WasLoadedFromOrSavedTo(address) && !request.History.HasLoadedOrSaved(existingData);
    }

    // A save adds no checksum to a manifest that has no element for one, so no damage is hidden there.
    private Finding[] BuildForDamagedSource(SaveRequest request, AuxiliaryManifest? targetManifest) =>
        request.Package is { IsDamaged: true, Manifest: { } sourceManifest } && targetManifest?.Checksum is not null
            ? [BuildChecksumRenewed(sourceManifest)]
            : [];
}
