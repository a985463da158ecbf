namespace AuxCalBinding;

/// <summary>Publishes a document as a SAFE product.</summary>
public static class AuxCalPackage
{
    /// <summary>
    /// Writes a product under its conventional name, with a manifest and the XSDs of the document's package, or else ours.
    /// The same inputs give the same bytes, and a failure leaves no part of it behind.
    /// </summary>
    /// <param name="document">The data.</param>
    /// <param name="manifest">The new product's identity.</param>
    /// <param name="folder">Where to put it. The folder is made if need be.</param>
    /// <param name="options">Null writes a folder, replaces nothing and allows no error.</param>
    /// <returns>The product's path.</returns>
    /// <exception cref="SaveRefusedException">The document has an error, even one that it was loaded with.</exception>
    /// <exception cref="IOException">The product exists already, or cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The folder may not be written.</exception>
    public static string Write(AuxCalDocument document, AuxCalManifest manifest, string folder, PackageOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        ArgumentNullException.ThrowIfNull(manifest);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        options ??= new PackageOptions();
        using ByteBuffer xml = document.Serialise(new SaveOptions { AllowErrors = true });
        SaveRefusedException.ThrowIfAny(
            AuxCalChecker.CheckWritten(xml.WrittenMemory, schema: null),
            new SaveOptions { AllowErrors = options.AllowErrors }
        );

        PackageFile[] files =
        [
            new(SafeLayout.Manifest, ManifestTemplate.Fill(manifest, xml.Written)),
            new(manifest.Identity.DataFile, xml.WrittenMemory),
            .. SupportFiles(document),
        ];
        string path = Path.Join(folder, manifest.ProductName + (options.Zip ? ".zip" : ""));
        Directory.CreateDirectory(folder);
        PackageWriter.Write(path, manifest.Identity, files, options.Overwrite);
        return path;
    }

    // Half of one set and half of another might not compile.
    private static IEnumerable<PackageFile> SupportFiles(AuxCalDocument document)
    {
        string[] needed = [AuxCalSchema.MainFile, AuxCalSchema.TypesFile];
        PackageFile[] theirs =
        [
            .. (document.Package?.OtherFiles ?? []).Where(file =>
                file.Name.StartsWith(SafeLayout.SupportFolder, StringComparison.Ordinal)
                && file.Name.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase)
            ),
        ];
        return needed.All(name => theirs.Any(file => file.Name == SafeLayout.SupportFolder + name))
            ? theirs.OrderBy(file => file.Name, StringComparer.Ordinal)
            : needed.Select(name => new PackageFile(SafeLayout.SupportFolder + name, document.Schema.ReadFile(name)));
    }
}
