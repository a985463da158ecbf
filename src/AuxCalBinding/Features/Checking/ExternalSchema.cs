using System.Text;
using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.Schemas;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding;

/// <summary>A compiled XSD, such as the one in a product's support folder, for a second opinion from System.Xml.Schema.</summary>
public sealed class ExternalSchema
{
    internal const string Rule = "xsd";

    private readonly XmlSchemaSet _set;

    internal ExternalSchema(XmlSchemaSet set) => _set = set;

    /// <summary>Compiles an XSD and the local files that it includes. Nothing is fetched.</summary>
    /// <exception cref="DocumentFormatException">The schema is invalid, or a file that it includes is missing or remote.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static ExternalSchema Load(string path)
    {
        var main = Location.Look(path);
        byte[] content = main.Read(ReadLimits.Default).ToArray();
        string start = Path.Join(Location.Look(Path.Join(Path.GetDirectoryName(path), ".")).RealPath, main.Name);
        var schemas = new LocalSchemas(start, file => file == start ? content : Location.Look(file).Read(ReadLimits.Default).ToArray());
        return schemas.Problems.Count == 0
            ? new ExternalSchema(schemas.Set)
            : throw new DocumentFormatException([
                .. schemas.Problems.Select(problem =>
                    Problem(problem.Path, problem.Message, problem.Line, problem.Column) with
                    {
                        IsFatal = true,
                    }
                ),
            ]);
    }

    internal static Finding Problem(string? path, string message, int line, int column) =>
        new(Rule, Severity.Error, Wording.OneLine(message))
        {
            Path = path,
            Line = Math.Max(1, line),
            Column = Math.Max(1, column),
        };

    internal bool Declares(string? root) =>
        _set.GlobalElements.Names.Cast<XmlQualifiedName>().Any(name => name.Name == root?[(root.IndexOf(':') + 1)..]);

    /// <summary>The observer sees each node that is read, with its type.</summary>
    internal List<Finding> Validate(ReadOnlyMemory<byte> xml, string? path, IReadOnlyList<Finding> known, Action<XmlReader>? observe = null)
    {
        List<Finding> findings = [];
        if (known.Any(finding => finding.Rule is XmlRules.Limit or XmlRules.NotXml or XmlRules.Doctype))
        {
            return findings;
        }

        // Without warnings, a root in a namespace that the schema lacks would pass.
        var settings = new XmlReaderSettings
        {
            ValidationType = ValidationType.Schema,
            Schemas = _set,
            XmlResolver = null,
        };
        settings.ValidationFlags |= XmlSchemaValidationFlags.ReportValidationWarnings;
        settings.ValidationEventHandler += (_, problem) =>
            Add(problem.Message, problem.Exception.LineNumber, problem.Exception.LinePosition);
        try
        {
            // XmlSchemaSet makes no promise about threads.
            lock (_set)
            {
                using var reader = XmlReader.Create(new StringReader(Encoding.UTF8.GetString(SourceText.Decode(xml).Utf8.Span)), settings);
                while (findings.Count < FaultLog.MostPerRule && reader.Read())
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

        void Add(string message, int line, int column) => findings.Add(Problem(path, message, line, column));
    }
}
