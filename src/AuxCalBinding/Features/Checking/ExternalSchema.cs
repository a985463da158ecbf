using System.Text;
using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.Schemas;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding;

/// <summary>
/// A compiled XSD, such as the one in a product's support folder. A check can validate against it with System.Xml.Schema, in addition
/// to the built-in rules.
/// </summary>
public sealed class ExternalSchema
{
    internal const string XsdRule = "xsd";

    private readonly XmlSchemaSet _schemas;

    internal ExternalSchema(XmlSchemaSet set) => _schemas = set;

    /// <summary>Compiles an XSD and the local files that it includes. Nothing is fetched.</summary>
    /// <exception cref="DocumentFormatException">The schema is invalid, or a file that it includes is missing or remote.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static ExternalSchema Load(string path)
    {
        var mainFile = ResolvedPath.Resolve(path);
        byte[] mainContent = mainFile.ReadAllBytes(ReadLimits.Default).ToArray();

        // Includes are relative to the folder that the path names, with its links resolved, even if the file itself is a link.
        string folder = ResolvedPath.Resolve(Path.Join(Path.GetDirectoryName(path), ".")).RealPath;
        string mainPath = Path.Join(folder, mainFile.Name);
        var schemas = new LocalSchemaLoader(mainPath, ReadFile);
        if (schemas.Errors.Count > 0)
        {
            IEnumerable<Finding> findings = schemas.Errors.Select(problem =>
                CreateFinding(problem.Path, problem.Message, problem.Line, problem.Column)
            );
            throw new DocumentFormatException([.. findings.Select(finding => finding with { IsFatal = true })]);
        }

        return new ExternalSchema(schemas.Set);

        // The main file was read above, so that a failure to open it is an IOException and not a problem of the schema.
        byte[] ReadFile(string file) =>
            file == mainPath ? mainContent : ResolvedPath.Resolve(file).ReadAllBytes(ReadLimits.Default).ToArray();
    }

    internal static Finding CreateFinding(string? path, string message, int line, int column) =>
        new(XsdRule, Severity.Error, MessageText.ToPrintableLine(message))
        {
            Path = path,
            Line = Math.Max(1, line),
            Column = Math.Max(1, column),
        };

    /// <summary>Whether the schema has a global element with the local name of a root element.</summary>
    internal bool DeclaresRoot(string? rootName)
    {
        string? localName = rootName?[(rootName.IndexOf(':') + 1)..];
        return _schemas.GlobalElements.Names.Cast<XmlQualifiedName>().Any(name => name.Name == localName);
    }

    /// <summary>Validates XML against the schema.</summary>
    /// <param name="xml">The XML, in any encoding.</param>
    /// <param name="path">The path for the findings.</param>
    /// <param name="known">What the built-in checks have found, so that malformed XML is not reported twice.</param>
    /// <param name="observe">Is called for each node, with the reader positioned on that node and its schema type.</param>
    internal List<Finding> Validate(ReadOnlyMemory<byte> xml, string? path, IReadOnlyList<Finding> known, Action<XmlReader>? observe = null)
    {
        List<Finding> findings = [];

        // Input that exceeds a limit, is not XML or has a DTD has been refused already, and must not reach XmlReader.
        if (known.Any(finding => finding.Rule is XmlRules.Limit or XmlRules.NotXml or XmlRules.Doctype))
        {
            return findings;
        }

        var settings = new XmlReaderSettings
        {
            ValidationType = ValidationType.Schema,
            Schemas = _schemas,
            XmlResolver = null,
        };

        // Without warnings, a root in a namespace that the schema lacks would pass.
        settings.ValidationFlags |= XmlSchemaValidationFlags.ReportValidationWarnings;
        settings.ValidationEventHandler += (_, problem) =>
            Add(problem.Message, problem.Exception.LineNumber, problem.Exception.LinePosition);
        try
        {
            // XmlSchemaSet is not documented as thread-safe.
            lock (_schemas)
            {
                using var reader = XmlReader.Create(new StringReader(Encoding.UTF8.GetString(SourceText.Decode(xml).Utf8.Span)), settings);
                while (reader.Read())
                {
                    observe?.Invoke(reader);
                }
            }
        }
        catch (XmlException malformed)
        {
            if (known.All(finding => finding.Severity != Severity.Error))
            {
                Add(malformed.Message, malformed.LineNumber, malformed.LinePosition);
            }
        }

        return findings;

        // Reading goes on beyond the limit, because the observer must see the whole file even if these findings are ignored.
        void Add(string message, int line, int column)
        {
            if (findings.Count < DiagnosticLog.MaxListedPerRule)
            {
                findings.Add(CreateFinding(path, message, line, column));
            }
        }
    }
}
