using System.Collections.Concurrent;
using System.Text;
using System.Xml;
using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Features.Checking;

/// <summary>
/// Validates packages against the XSDs that they carry. Most packages carry the same XSDs, so compiled schemas are cached by their
/// content.
/// </summary>
internal sealed class PackageSchemaValidator
{
    private const int MaxCachedSchemas = 32;

    // Includes are resolved under this imaginary folder and looked up among the package's files, so they cannot reach the disk.
    private static readonly string VirtualRoot = Path.GetFullPath("/package/");

    private readonly ConcurrentDictionary<string, LocalSchemaLoader> _compiled = [];

    /// <summary>Validates a package's data. The parameters after the first are those of <see cref="ExternalSchema.Validate"/>.</summary>
    public IEnumerable<Finding> Validate(
        SourcePackage package,
        ReadOnlyMemory<byte> xml,
        string? path,
        IReadOnlyList<Finding> known,
        Action<XmlReader>? observe = null
    )
    {
        PackageFile[] xsdFiles = [.. package.OtherFiles.Where(file => file.Name.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase))];
        if (FindMainSchema(xsdFiles, package) is not { } main)
        {
            const string Message = "the package carries no XSD to validate it against; fetch or copy the whole product";
            return [ExternalSchema.CreateFinding(path, Message, line: 1, column: 1)];
        }

        LocalSchemaLoader schemas = Compile(main, xsdFiles);
        return schemas.Errors.Count == 0
            ? new ExternalSchema(schemas.Set).Validate(xml, path, known, observe)
            : schemas.Errors.Select(problem =>
                ExternalSchema.CreateFinding(
                    Path.Join(package.Path, Path.GetRelativePath(VirtualRoot, problem.Path)),
                    problem.Message,
                    problem.Line,
                    problem.Column
                )
            );
    }

    // The candidates are, in order: the usual name for the product type, any file that the manifest links other than the shared type
    // definitions, and the name that AUX_CAL uses.
    private static string? FindMainSchema(PackageFile[] xsdFiles, SourcePackage package) =>
        (package.Manifest?.OtherLinks ?? [])
            .Select(link => link.Name)
            .Where(name => name?.EndsWith(AuxCalSchema.TypesXsdName, StringComparison.Ordinal) == false)
            .Prepend(SafeLayout.SupportFolder + ProductNames.GetSchemaFileName(package.Manifest?.Type, package.DataName))
            .Append(SafeLayout.SupportFolder + AuxCalSchema.MainXsdName)
            .FirstOrDefault(name => Array.Exists(xsdFiles, file => file.Name == name));

    private static string GetCacheKey(PackageFile file) =>
        $"{file.Name}\0{file.Content.Length}\0{Encoding.Latin1.GetString(file.Content.Span)}";

    private LocalSchemaLoader Compile(string main, PackageFile[] xsdFiles)
    {
        if (_compiled.Count > MaxCachedSchemas)
        {
            _compiled.Clear();
        }

        string key = string.Join('\0', xsdFiles.Select(GetCacheKey).Prepend(main));
        return _compiled.GetOrAdd(key, _ => new LocalSchemaLoader(Path.Join(VirtualRoot, main), ReadFile));

        byte[] ReadFile(string virtualPath) =>
            Array.Find(xsdFiles, file => Path.GetFullPath(file.Name, VirtualRoot) == virtualPath)?.Content.ToArray()
            ?? throw new FileNotFoundException("the package does not hold it.");
    }
}
