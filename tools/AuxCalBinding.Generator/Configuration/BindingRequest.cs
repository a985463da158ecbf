using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>
/// One binding to generate: an XsdBinding item of the project, or several items with the same namespace. All paths are full paths.
/// </summary>
internal sealed record BindingRequest(string SchemaPath, string Namespace, string? ConfigurationPath = null, string OutputFolder = "")
{
    /// <summary>The XSDs of the items after the first.</summary>
    public IReadOnlyList<string> AdditionalSchemaPaths { get; init; } = [];

    public IReadOnlyList<string> SchemaPaths => [SchemaPath, .. AdditionalSchemaPaths];

    /// <summary>
    /// Parses the item lines of a request file, and joins the items of each namespace into one request. Items of one namespace that
    /// name different configurations or output folders stay separate, and the caller reports that as an error.
    /// </summary>
    public static BindingRequest[] ParseAll(IEnumerable<string> lines, string projectFolder, string stateFolder)
    {
        IEnumerable<BindingRequest> items = lines.Distinct().Select(line => Parse(line, projectFolder));
        IEnumerable<BindingRequest> bindings = items.GroupBy(item => item.Namespace).SelectMany(group => Join([.. group]));
        return [.. bindings.Select(WithDefaultOutputFolder)];

        BindingRequest WithDefaultOutputFolder(BindingRequest request)
        {
            string defaultFolder = Path.Combine(stateFolder, "ns." + request.Namespace);
            return request.OutputFolder.Length > 0 ? request : request with { OutputFolder = defaultFolder };
        }
    }

    private static BindingRequest[] Join(BindingRequest[] items)
    {
        string[] configurations = [.. items.Select(item => item.ConfigurationPath).OfType<string>().Distinct()];
        string[] folders = [.. items.Select(item => item.OutputFolder).Where(folder => folder.Length > 0).Distinct()];
        if (configurations.Length > 1 || folders.Length > 1)
        {
            return items;
        }

        BindingRequest joined = items[0] with
        {
            ConfigurationPath = configurations.FirstOrDefault(),
            OutputFolder = folders.FirstOrDefault(""),
            AdditionalSchemaPaths = [.. items.Select(item => item.SchemaPath).Distinct().Skip(1)],
        };
        return [joined];
    }

    private static BindingRequest Parse(string line, string projectFolder)
    {
        // The line has four fields, separated by tabs. The padding supplies any that are missing at the end.
        string[] fields = [.. line.Split('\t').Select(field => field.Trim()), "", "", ""];
        string schemaPath = fields[0];
        string namespaceName = fields[1].Length > 0 ? fields[1] : CSharpNames.ToPascalCase(Path.GetFileNameWithoutExtension(schemaPath));
        return new BindingRequest(schemaPath, namespaceName, ConfigurationPath: Resolve(fields[2]), OutputFolder: Resolve(fields[3]) ?? "");

        string? Resolve(string path) =>
            path.Length == 0 ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Replace('\\', '/'), projectFolder));
    }
}
