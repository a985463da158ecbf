namespace AuxCalBinding.Generator;

/// <summary>One XsdBinding item, with full paths.</summary>
internal sealed record BindingRequest(string SchemaPath, string Namespace, string? ConfigurationPath = null, string OutputFolder = "")
{
    public static BindingRequest Parse(string line, string projectFolder, string stateFolder)
    {
        string[] fields = [.. line.Split('\t').Select(field => field.Trim()), "", "", ""];
        string name = fields[1].Length > 0 ? fields[1] : Identifiers.Pascal(Path.GetFileNameWithoutExtension(fields[0]));
        return new BindingRequest(fields[0], name, Resolve(fields[2]), Resolve(fields[3]) ?? Path.Combine(stateFolder, "ns." + name));

        string? Resolve(string path) => path.Length == 0 ? null : Path.GetFullPath(path.Replace('\\', '/'), projectFolder);
    }
}
