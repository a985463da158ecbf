using System.Globalization;
using System.Text.Json.Serialization;

namespace AuxCalBinding;

/// <summary>An error or a warning about a file or a model: which rule is broken, where, and why.</summary>
[JsonConverter(typeof(FindingJsonConverter))]
public sealed record Finding
{
    internal Finding(string rule, Severity severity, string message)
    {
        Rule = rule;
        Severity = severity;
        Message = message;
    }

    /// <summary>The rule's name, such as <c>count-mismatch</c>. Names never change.</summary>
    public string Rule { get; }

    /// <summary>Whether this is an error or a warning.</summary>
    public Severity Severity { get; }

    /// <summary>One line for people: the location, the cause and, if it is known, the remedy. Its wording may change.</summary>
    public string Message { get; }

    /// <summary>The file, or null for a stream or a model. A file inside an archive is named as if the archive were a folder.</summary>
    public string? Path { get; internal init; }

    /// <summary>The line, from 1; 0 for a model in memory.</summary>
    public int Line { get; internal init; }

    /// <summary>The column in characters, from 1; 0 for a model in memory.</summary>
    public int Column { get; internal init; }

    /// <summary>The record that the finding is in, or null if it is outside any record.</summary>
    public string? Record { get; internal init; }

    /// <summary>The element names below the record, joined by slashes, or null if no field is concerned.</summary>
    public string? Field { get; internal init; }

    /// <summary>
    /// The names of the records whose absence is reported, joined by commas, or null. It is a string so that findings compare by value.
    /// </summary>
    internal string? MissingRecords { get; init; }

    /// <summary>Whether some value is unknown, so that the file cannot be loaded or the model cannot be written.</summary>
    internal bool IsFatal { get; init; }

    /// <summary>Whether <see cref="SaveOptions.Overwrite"/> would have suppressed this warning.</summary>
    internal bool IsAvoidedByOverwrite { get; init; }

    /// <summary>Returns <c>path:line:column: error rule-name: message</c>, without the parts that are unknown.</summary>
    public override string ToString()
    {
        string file = Path is null ? "" : Path + ":";
        string position = Line == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $"{Line}:{Column}:");
        string severity = Severity == Severity.Error ? "error" : "warning";
        return $"{file}{position} {severity} {Rule}: {Message}".TrimStart(' ');
    }

    /// <summary>
    /// Creates a fatal error about a file as a whole. It is put at line 1, column 1, so that every finding in a file has a position.
    /// </summary>
    internal static Finding CreateFatalForFile(string? path, string rule, string message) =>
        new(rule, Severity.Error, message)
        {
            Path = path,
            Line = 1,
            Column = 1,
            IsFatal = true,
        };
}
