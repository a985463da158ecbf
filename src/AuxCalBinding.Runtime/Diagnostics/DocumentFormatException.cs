namespace AuxCalBinding;

/// <summary>The content of a file is malformed, so that some value is unknown or ambiguous.</summary>
public sealed class DocumentFormatException : FormatException
{
    internal DocumentFormatException(Finding cause)
        : this(cause, [cause]) { }

    internal DocumentFormatException(IReadOnlyList<Finding> findings)
        : this(findings.First(finding => finding.IsFatal), findings) { }

    private DocumentFormatException(Finding cause, IReadOnlyList<Finding> findings)
        : base(cause.ToString())
    {
        Cause = cause;
        Findings = findings;
    }

    /// <summary>The first finding that prevents loading.</summary>
    public Finding Cause { get; }

    /// <summary>All findings of the file, including <see cref="Cause"/>.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The file, or null for a stream.</summary>
    public string? Path => Cause.Path;

    /// <summary>The line of the cause, from 1.</summary>
    public int Line => Cause.Line;

    /// <summary>The column of the cause in characters, from 1.</summary>
    public int Column => Cause.Column;
}
