namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>
/// An error or a warning as the reader or the writer records it. It has a byte offset and an element path, which
/// <see cref="DiagnosticLog.ToFindings"/> turns into the line, column, record and field of a public <see cref="Finding"/>.
/// </summary>
/// <param name="Rule">The name of the rule that is broken, such as one of <see cref="XmlRules"/>.</param>
/// <param name="Message">The cause and, if it is known, the remedy. It does not name the location.</param>
internal sealed record Diagnostic(string Rule, string Message)
{
    public Severity Severity { get; init; } = Severity.Error;

    /// <inheritdoc cref="Finding.IsFatal"/>
    public bool IsFatal { get; init; }

    /// <summary>
    /// Whether a lenient load may accept the error. That is so if another version of the schema could explain it, and a placeholder can
    /// take the place of the value.
    /// </summary>
    public bool HasPlaceholder { get; init; }

    /// <summary>The byte offset in the UTF-8 text, or -1 for a model in memory.</summary>
    public int Offset { get; init; } = -1;

    /// <summary>The element that the diagnostic is about, or null for the root or the whole document.</summary>
    public ElementPath? ElementPath { get; init; }

    /// <summary>Which item of an array is meant, such as "value 0 of 401".</summary>
    public string? ArrayItem { get; init; }

    /// <inheritdoc cref="Finding.MissingRecords"/>
    public string? MissingRecords { get; init; }

    /// <summary>
    /// Which child, attribute or constraint the error is about, if the element at <see cref="Offset"/> can break the rule in several ways.
    /// It is never shown. A save uses it to recognise an error that the loaded file already had.
    /// </summary>
    public string? Member { get; init; }

    /// <summary>What the error belongs to when a save compares it with those of the loaded file.</summary>
    public ErrorOwner Owner { get; init; }

    /// <summary>For a child that the content model does not allow yet: the required element that is missing before it, if any.</summary>
    public string? MissingMember { get; init; }
}
