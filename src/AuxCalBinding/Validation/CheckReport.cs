using System.Text.Json.Serialization;

namespace AuxCalBinding;

/// <summary>The outcome of checking one product among many.</summary>
[JsonConverter(typeof(CheckReportJsonConverter))]
public sealed class CheckReport
{
    internal CheckReport(string path, IReadOnlyList<Finding> findings, Exception? failure = null)
    {
        Path = path;
        Findings = findings;
        Failure = failure;
    }

    /// <summary>The path of the product. If an archive holds several products, each is named as if the archive were a folder.</summary>
    public string Path { get; }

    /// <summary>The errors and warnings of the product, without those in <see cref="Ignored"/>.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The findings that an ignore entry accepted. They do not count against <see cref="IsCompliant"/>.</summary>
    public IReadOnlyList<Finding> Ignored { get; internal init; } = [];

    /// <summary>Why the path could not be opened, or null if it was checked.</summary>
    public Exception? Failure { get; }

    /// <summary>Whether the product was checked and has no error. It may have warnings.</summary>
    public bool IsCompliant => Failure is null && Findings.All(finding => finding.Severity != Severity.Error);

    /// <summary>Remarks on the check that are no findings, such as that the product had no predecessor to be compared with.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Gives the path, and either the failure or whether the file is compliant.</summary>
    public override string ToString() => $"{Path}: {Failure?.Message ?? (IsCompliant ? "compliant" : "not compliant")}";

    /// <summary>Creates the report for an exception. Unreadable content becomes findings, and any other exception the failure.</summary>
    internal static CheckReport FromException(string path, Exception failure) =>
        failure is DocumentFormatException content ? new(path, content.Findings) : new(path, [], failure);
}
