using System.Collections.Concurrent;
using System.Text;
using System.Xml;
using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Features.Checking;

/// <summary>Validates packages against the XSDs that they carry. Most carry the same ones, which are compiled once.</summary>
internal sealed class OwnSchemas
{
    private const int MostKept = 32;

    // Includes are resolved below this folder, which is on no disk, so they cannot reach beyond the package.
    private static readonly string Root = Path.GetFullPath("/package/");

    private readonly ConcurrentDictionary<string, LocalSchemas> _compiled = [];

    public IEnumerable<Finding> Validate(
        SourcePackage package,
        ReadOnlyMemory<byte> xml,
        string? path,
        IReadOnlyList<Finding> known,
        Action<XmlReader>? observe = null
    )
    {
        PackageFile[] files = [.. package.OtherFiles.Where(file => file.Name.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase))];
        if (MainAmong(files, package) is not { } main)
        {
            return
            [
                ExternalSchema.Problem(path, "the package carries no XSD to validate it against; fetch or copy the whole product", 1, 1),
            ];
        }

        LocalSchemas schemas = Compile(main, files);
        return schemas.Problems.Count == 0
            ? new ExternalSchema(schemas.Set).Validate(xml, path, known, observe)
            : schemas.Problems.Select(problem =>
                ExternalSchema.Problem(
                    Path.Join(package.Path, Path.GetRelativePath(Root, problem.Path)),
                    problem.Message,
                    problem.Line,
                    problem.Column
                )
            );
    }

    private static string? MainAmong(PackageFile[] files, SourcePackage package) =>
        (package.Manifest?.OtherLinks ?? [])
            .Select(link => link.Name)
            .Where(name => name?.EndsWith(AuxCalSchema.TypesFile, StringComparison.Ordinal) == false)
            .Prepend(SafeLayout.SupportFolder + ProductNames.SchemaFile(package.Manifest?.Type, package.DataName))
            .Append(SafeLayout.SupportFolder + AuxCalSchema.MainFile)
            .FirstOrDefault(name => Array.Exists(files, file => file.Name == name));

    private static string KeyOf(PackageFile file) => $"{file.Name}\0{file.Content.Length}\0{Encoding.Latin1.GetString(file.Content.Span)}";

    private LocalSchemas Compile(string main, PackageFile[] files)
    {
        if (_compiled.Count > MostKept)
        {
            _compiled.Clear();
        }

        return _compiled.GetOrAdd(string.Join('\0', files.Select(KeyOf).Prepend(main)), _ => new LocalSchemas(
            Path.Join(Root, main),
            wanted =>
                Array.Find(files, file => Path.GetFullPath(file.Name, Root) == wanted)?.Content.ToArray()
                ?? throw new FileNotFoundException("the package does not hold it.")
        ));
    }
}
