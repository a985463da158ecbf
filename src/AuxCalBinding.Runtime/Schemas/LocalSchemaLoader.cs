using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Schemas;

/// <summary>
/// Loads and compiles an XSD with the files that it includes and imports, from the local disk only. This class follows the includes
/// itself, because XmlSchemaSet would ignore a missing file and download a remote one.
/// </summary>
internal sealed class LocalSchemaLoader
{
    private const int MaxCharactersFromEntities = 1 << 24;

    private readonly Dictionary<string, XmlSchema?> _byPath = [];
    private readonly Dictionary<string, string> _pathByUri = [];
    private readonly string _mainPath;
    private readonly Func<string, byte[]> _readFile;
    private readonly IReadOnlyDictionary<string, string> _localCopies;

    // The schemaLocation of an import is only a hint. A missing file is therefore reported only if compiling fails without it.
    private readonly List<SchemaError> _missingImports = [];

    /// <summary>Loads and compiles the schema. It does not throw for an invalid one: check <see cref="Errors"/>.</summary>
    /// <param name="path">The main XSD.</param>
    /// <param name="readFile">Returns the bytes of the file at a full path. By default, they are read from the disk.</param>
    /// <param name="localCopies">Maps schema locations or namespaces to the local files that are used in their place.</param>
    /// <param name="prepare">Is called for each file before compiling, and may change it.</param>
    /// <param name="refusesAmbiguity">Whether a content model that is ambiguous by the rules of XML Schema 1.0 is an error.</param>
    public LocalSchemaLoader(
        string path,
        Func<string, byte[]>? readFile = null,
        IReadOnlyDictionary<string, string>? localCopies = null,
        Action<XmlSchema>? prepare = null,
        bool refusesAmbiguity = true
    )
    {
        Set.CompilationSettings = new XmlSchemaCompilationSettings { EnableUpaCheck = refusesAmbiguity };
        _readFile = readFile ?? File.ReadAllBytes;
        _mainPath = Path.GetFullPath(path);
        _localCopies = localCopies ?? new Dictionary<string, string>();
        if (LoadWithIncludes(_mainPath, includedBy: null) is { } main && Errors.Count == 0)
        {
            List<XmlSchema> schemas = [.. _byPath.Values.OfType<XmlSchema>()];
            schemas.ForEach(schema => prepare?.Invoke(schema));
            XmlNamespaceSchema.AddWhereNeeded(schemas);
            Compile(main);
            if (Errors.Count > 0)
            {
                Errors.InsertRange(0, _missingImports);
            }
        }
    }

    public XmlSchemaSet Set { get; } = new() { XmlResolver = null };

    public List<SchemaError> Errors { get; } = [];

    /// <summary>Every file that was asked for, by its full path. The schema is null for a file that could not be read.</summary>
    public IReadOnlyDictionary<string, XmlSchema?> Files => _byPath;

    /// <summary>Creates an error at the position of a schema item.</summary>
    public SchemaError CreateError(XmlSchemaObject item, string message)
    {
        // An item that the schema compiler created has no position, so that of its nearest ancestor is used.
        XmlSchemaObject positioned = item;
        while (positioned.LineNumber == 0 && positioned.Parent is { } parent)
        {
            positioned = parent;
        }

        return new SchemaError(
            GetPath(positioned.SourceUri),
            Math.Max(1, positioned.LineNumber),
            Math.Max(1, positioned.LinePosition),
            message
        );
    }

    private string GetPath(string? uri) => _pathByUri.GetValueOrDefault(uri ?? "", _mainPath);

    private XmlSchema? LoadWithIncludes(string path, XmlSchemaExternal? includedBy)
    {
        if (_byPath.TryGetValue(path, out XmlSchema? earlier))
        {
            return earlier;
        }

        XmlSchema? schema = Parse(path, includedBy);
        _byPath[path] = schema;
        foreach (XmlSchemaExternal include in schema?.Includes.OfType<XmlSchemaExternal>() ?? [])
        {
            int errorCountBefore = Errors.Count;
            include.Schema = Locate(include, Path.GetDirectoryName(path)!) is { } file ? LoadWithIncludes(file, include) : null;
            if (
                include is XmlSchemaImport import
                && include.Schema is null
                && Errors[errorCountBefore..] is [{ IsMissingFile: true } missing]
            )
            {
                Errors.RemoveAt(errorCountBefore);

                // The xml namespace needs no file, because its declarations are built in.
                if (import.Namespace != PrefixScope.XmlNamespace)
                {
                    _missingImports.Add(missing);
                }
            }
        }

        return schema;
    }

    /// <summary>Returns the local path of an included or imported file, or null if it has no location or a remote one.</summary>
    private string? Locate(XmlSchemaExternal include, string folder)
    {
        string? location = include.SchemaLocation;
        if (
            _localCopies.TryGetValue(location ?? "", out string? copy)
            || _localCopies.TryGetValue((include as XmlSchemaImport)?.Namespace ?? "", out copy)
        )
        {
            return copy;
        }

        bool isUrl = Uri.TryCreate(location, UriKind.Absolute, out Uri? uri);
        string? relative = isUrl ? uri!.LocalPath : Uri.UnescapeDataString(location ?? "").Replace('\\', '/');
        bool isRemote = isUrl && (!uri!.IsFile || uri.IsUnc);
        if (isRemote || relative.Contains('\0'))
        {
            string message = $"The schema '{location}' is not a local file, and nothing is fetched. Save a copy, and name that instead.";
            Errors.Add(CreateError(include, message) with { IsMissingFile = true });
            return null;
        }

        return location is null ? null : Path.GetFullPath(relative, folder);
    }

    private void Compile(XmlSchema main)
    {
        Set.ValidationEventHandler += OnValidationEvent;
        try
        {
            Set.Add(main);
            if (Errors.Count == 0)
            {
                Set.Compile();
            }
        }
        catch (ArgumentException) when (FindEmptyId() is { } item)
        {
            Errors.Add(CreateError(item, "The id is empty. Give it a name, or remove it."));
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // For some invalid schemas, System.Xml.Schema throws an arbitrary exception instead of reporting an error.
            var schemaException = failure as XmlSchemaException;
            string message = $"The schema cannot be compiled: {failure.Message}";
            Errors.Add(
                new SchemaError(
                    GetPath(schemaException?.SourceUri),
                    Math.Max(1, schemaException?.LineNumber ?? 1),
                    Math.Max(1, schemaException?.LinePosition ?? 1),
                    message
                )
            );
        }
    }

    private XmlSchemaAnnotated? FindEmptyId() =>
        _byPath
            .Values.OfType<XmlSchema>()
            .SelectMany(SchemaWalker.EnumerateItems)
            .OfType<XmlSchemaAnnotated>()
            .FirstOrDefault(item => item.Id?.Trim() == "");

    private XmlSchema? Parse(string path, XmlSchemaExternal? includedBy)
    {
        // The file gets a made-up base URI, so that characters such as # and % in its real path are not read as URL syntax.
        string uri = $"file:///schema{_pathByUri.Count}.xsd";
        _pathByUri[uri] = path;
        try
        {
            byte[] utf8 = SourceText.Decode(_readFile(path)).Utf8.ToArray();
            using var text = new StreamReader(new MemoryStream(utf8));
            using var reader = XmlReader.Create(
                text,
                new XmlReaderSettings
                {
                    DtdProcessing = DtdProcessing.Parse,
                    XmlResolver = null,
                    MaxCharactersFromEntities = MaxCharactersFromEntities,
                },
                uri
            );
            return XmlSchema.Read(reader, OnValidationEvent);
        }
        catch (XmlException malformed)
        {
            Errors.Add(new SchemaError(path, Math.Max(1, malformed.LineNumber), Math.Max(1, malformed.LinePosition), malformed.Message));
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            string message = $"The schema '{includedBy?.SchemaLocation ?? path}' cannot be read: {unreadable.Message}";
            SchemaError error = includedBy is null ? new SchemaError(path, 1, 1, message) : CreateError(includedBy, message);
            Errors.Add(error with { IsMissingFile = true });
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            Errors.Add(new SchemaError(path, 1, 1, $"The schema cannot be read: {failure.Message}"));
        }

        return null;
    }

    private void OnValidationEvent(object? sender, ValidationEventArgs problem)
    {
        if (problem.Severity == XmlSeverityType.Error)
        {
            XmlSchemaException cause = problem.Exception;
            Errors.Add(
                new SchemaError(GetPath(cause.SourceUri), Math.Max(1, cause.LineNumber), Math.Max(1, cause.LinePosition), cause.Message)
            );
        }
    }
}
