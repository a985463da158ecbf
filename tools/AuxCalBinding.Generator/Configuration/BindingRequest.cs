using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>One XsdBinding item, or several with one namespace, with full paths.</summary>
internal sealed record BindingRequest(string SchemaPath, string Namespace, string? ConfigurationPath = null, string OutputFolder = "")
{
    /// <summary>The XSDs of the items after the first.</summary>
    public IReadOnlyList<string> MoreSchemaPaths { get; init; } = [];

    public IReadOnlyList<string> SchemaPaths => [SchemaPath, .. MoreSchemaPaths];

    /// <summary>Joins the items of each namespace. Those that name different configurations or folders stay apart, which is an error.</summary>
    public static BindingRequest[] ParseAll(IEnumerable<string> lines, string projectFolder, string stateFolder) =>
        [
            .. lines
                .Distinct()
                .Select(line => Parse(line, projectFolder))
                .GroupBy(item => item.Namespace)
                .SelectMany(items => Join([.. items]))
                .Select(request =>
                    request.OutputFolder.Length > 0
                        ? request
                        : request with
                        {
                            OutputFolder = Path.Combine(stateFolder, "ns." + request.Namespace),
                        }
                ),
        ];

    private static BindingRequest[] Join(BindingRequest[] items)
    {
        string[] configurations = [.. items.Select(item => item.ConfigurationPath).OfType<string>().Distinct()];
        string[] folders = [.. items.Select(item => item.OutputFolder).Where(folder => folder.Length > 0).Distinct()];
        return configurations.Length > 1 || folders.Length > 1
            ? items
            :
            [
                new(items[0].SchemaPath, items[0].Namespace, configurations.FirstOrDefault(), folders.FirstOrDefault(""))
                {
                    MoreSchemaPaths = [.. items.Select(item => item.SchemaPath).Distinct().Skip(1)],
                },
            ];
    }

    private static BindingRequest Parse(string line, string projectFolder)
    {
        string[] fields = [.. line.Split('\t').Select(field => field.Trim()), "", "", ""];
        string name = fields[1].Length > 0 ? fields[1] : Identifiers.Pascal(Path.GetFileNameWithoutExtension(fields[0]));
        return new BindingRequest(fields[0], name, Resolve(fields[2]), Resolve(fields[3]) ?? "");

        string? Resolve(string path) =>
            path.Length == 0 ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Replace('\\', '/'), projectFolder));
    }
}
