using System.Xml;
using System.Xml.Schema;

namespace AuxCalBinding.Runtime;

/// <summary>A fault in an XSD file.</summary>
internal sealed record SchemaProblem(string Path, int Line, int Column, string Message, bool IsMissingFile = false);

/// <summary>
/// Compiles an XSD with the files that it includes, from the local disk only. The includes are followed here, because
/// XmlSchemaSet passes over a missing one and would fetch a remote one.
/// </summary>
internal sealed class LocalSchemas
{
    private readonly Dictionary<string, XmlSchema?> _byPath = [];
    private readonly Dictionary<string, string> _pathByUri = [];
    private readonly string _mainPath;
    private readonly Func<string, byte[]> _readFile;

    /// <param name="path">The main XSD.</param>
    /// <param name="readFile">Gives the bytes at a full path, in place of the disk.</param>
    public LocalSchemas(string path, Func<string, byte[]>? readFile = null)
    {
        _readFile = readFile ?? File.ReadAllBytes;
        _mainPath = Path.GetFullPath(path);
        XmlSchema? main = Read(_mainPath, includedBy: null);
        if (main is not null && Problems.Count == 0)
        {
            Set.ValidationEventHandler += OnProblem;
            Set.Add(main);
            if (Problems.Count == 0)
            {
                Set.Compile();
            }
        }
    }

    public XmlSchemaSet Set { get; } = new() { XmlResolver = null };

    public List<SchemaProblem> Problems { get; } = [];

    /// <summary>Every file that was asked for, by its full path.</summary>
    public IReadOnlyDictionary<string, XmlSchema?> Files => _byPath;

    public SchemaProblem ProblemAt(XmlSchemaObject item, string message)
    {
        // What the compiler made itself has no position, but its parent has.
        XmlSchemaObject placed = item;
        while (placed.LineNumber == 0 && placed.Parent is { } parent)
        {
            placed = parent;
        }

        return new SchemaProblem(PathOf(placed.SourceUri), Math.Max(1, placed.LineNumber), Math.Max(1, placed.LinePosition), message);
    }

    private string PathOf(string? uri) => _pathByUri.GetValueOrDefault(uri ?? "", _mainPath);

    private XmlSchema? Read(string path, XmlSchemaExternal? includedBy)
    {
        if (_byPath.TryGetValue(path, out XmlSchema? known))
        {
            return known;
        }

        XmlSchema? schema = _byPath[path] = Parse(path, includedBy);
        foreach (XmlSchemaExternal include in schema?.Includes.OfType<XmlSchemaExternal>() ?? [])
        {
            if (include.SchemaLocation is not { } location)
            {
                continue;
            }

            bool isUrl = Uri.TryCreate(location, UriKind.Absolute, out Uri? uri);
            if (isUrl && (!uri!.IsFile || uri.IsUnc))
            {
                Problems.Add(
                    ProblemAt(
                        include,
                        $"The schema '{location}' is not a local file, and nothing is fetched. Save it beside this one."
                    ) with
                    {
                        IsMissingFile = true,
                    }
                );
                continue;
            }

            string relative = isUrl ? uri!.LocalPath : Uri.UnescapeDataString(location).Replace('\\', '/');
            include.Schema = Read(Path.GetFullPath(relative, Path.GetDirectoryName(path)!), include);
        }

        return schema;
    }

    private XmlSchema? Parse(string path, XmlSchemaExternal? includedBy)
    {
        // A name of our own keeps characters such as # and % in the path from being read as URL syntax.
        string uri = $"file:///schema{_pathByUri.Count}.xsd";
        _pathByUri[uri] = path;
        try
        {
            byte[] utf8 = SourceText.Decode(_readFile(path)).Utf8.ToArray();
            using var text = new StreamReader(new MemoryStream(utf8));
            using var reader = XmlReader.Create(
                text,
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null },
                uri
            );
            return XmlSchema.Read(reader, OnProblem);
        }
        catch (XmlException malformed)
        {
            Problems.Add(
                new SchemaProblem(path, Math.Max(1, malformed.LineNumber), Math.Max(1, malformed.LinePosition), malformed.Message)
            );
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            string message = $"The schema '{includedBy?.SchemaLocation ?? path}' cannot be read: {unreadable.Message}";
            Problems.Add(
                (includedBy is null ? new SchemaProblem(path, 1, 1, message) : ProblemAt(includedBy, message)) with
                {
                    IsMissingFile = true,
                }
            );
        }

        return null;
    }

    private void OnProblem(object? sender, ValidationEventArgs problem)
    {
        if (problem.Severity == XmlSeverityType.Error)
        {
            XmlSchemaException cause = problem.Exception;
            Problems.Add(
                new SchemaProblem(PathOf(cause.SourceUri), Math.Max(1, cause.LineNumber), Math.Max(1, cause.LinePosition), cause.Message)
            );
        }
    }
}
