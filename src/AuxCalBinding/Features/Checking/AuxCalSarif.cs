using System.Text.Json;
using AuxCalBinding.Features.Checking;

namespace AuxCalBinding;

/// <summary>Writes the reports of a check as SARIF 2.1.0, which code-scanning services and editors read.</summary>
public static class AuxCalSarif
{
    /// <summary>Writes a log with one run as UTF-8, and leaves the stream open. Ignored findings are results with a suppression.</summary>
    /// <param name="reports">The reports of <see cref="AuxCalChecker.CheckAll"/>. Relative paths stay relative in the log.</param>
    /// <param name="stream">Receives the log.</param>
    public static void Save(IEnumerable<CheckReport> reports, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(reports);
        ArgumentNullException.ThrowIfNull(stream);
        CheckReport[] allReports = [.. reports];
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        SarifLogBuilder.Build(allReports, notes: [], translateMessage: message => message).WriteTo(json);
    }
}
