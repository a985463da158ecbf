using System.Text.Json;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Prints the result of <c>auxcal list</c>, as text or as JSON.</summary>
internal sealed class ListReport(ProductHistory history, IReadOnlyList<CheckReport> skipped)
{
    private readonly ILookup<string, HistoryEntry> _entriesByName = history.Entries.ToLookup(entry => entry.Product.Manifest.ProductName);

    /// <summary>Prints a warning for each file that the scan of a folder could not read as a product.</summary>
    public static void WarnAboutSkippedFiles(IEnumerable<CheckReport> skipped, Terminal terminal)
    {
        foreach (CheckReport report in skipped)
        {
            terminal.PrintWarning($"skipped {report.Path}: {GetSkipReason(report)}");
        }
    }

    /// <summary>Warns about skipped files, and about listed products that cannot be loaded or have findings.</summary>
    public void PrintWarnings(Terminal terminal)
    {
        WarnAboutSkippedFiles(skipped, terminal);
        foreach (HistoryEntry entry in history.Entries)
        {
            if (entry.Failure is { } failure)
            {
                string reason = failure is DocumentFormatException invalid ? invalid.Cause.Message : failure.Message;
                terminal.PrintWarning($"{entry.Product.Path} cannot be loaded: {reason}");
            }
            else if (entry.Findings.Count > 0)
            {
                string rules = string.Join(", ", entry.Findings.Select(finding => finding.Rule).Distinct());
                string findings = MessageText.FormatCount(entry.Findings.Count, "finding");
                terminal.PrintWarning($"{entry.Product.Path} has {findings} ({rules}); see 'auxcal check'");
            }
        }
    }

    public void Print(Terminal terminal)
    {
        string[] heading = ["Product", "ID", "Version", "Data", "Changed since the one it supersedes"];
        TablePrinter.Print(terminal, [heading, .. history.Entries.Select(FormatRow)]);
        int dataSets = history.Entries.Max(entry => entry.DataSet) ?? 0;
        terminal.PrintLine();
        terminal.PrintLine(
            $"{MessageText.FormatCount(history.Entries.Count, "product")} with {MessageText.FormatCount(dataSets, "data set")}. "
                + "Products with the same Data number hold the same values."
        );
        terminal.PrintLine("A product supersedes the one above, unless another is named.");
        terminal.PrintLine("ID is the instrument configuration, and dB the largest change in a nominal beam.");
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteObjectArray("products", history.Entries, entry => WriteEntry(json, entry));
        json.WriteObjectArray("skipped", skipped, report =>
        {
            json.WriteString("path", report.Path);
            json.WriteString("failure", GetSkipReason(report));
        });
        json.WriteEndObject();
    }

    private static string GetSkipReason(CheckReport report) => report.Failure?.Message ?? report.Findings[0].Message;

    private static string DescribeChange(HistoryEntry entry, HistoryEntry? rowAbove)
    {
        if (entry.Superseded is { } superseded && entry.ChangeSinceSuperseded is { } change)
        {
            return superseded == rowAbove ? change.Summary : $"{change.Summary} (since {GetTimesInName(superseded)})";
        }

        // The summary of an unreadable product, or of a satellite's first one, says just that.
        return entry.Failure is not null || entry.Previous is null ? entry.Summary : "supersedes none of these";
    }

    // Returns the validity and generation times that end a product's name, such as V20150101T000000_G20150101T000000.
    private static string GetTimesInName(HistoryEntry entry) =>
        string.Join('_', Path.GetFileNameWithoutExtension(entry.Product.Manifest.ProductName).Split('_')[^2..]);

    private static void WriteEntry(Utf8JsonWriter json, HistoryEntry entry)
    {
        json.WriteString("path", entry.Product.Path);
        json.WritePropertyName("product");
        InfoReport.WriteManifest(json, entry.Product.Manifest);
        json.WriteString("schemaVersion", entry.SchemaVersion);
        json.WriteRealOrNull("dataSet", entry.DataSet);
        json.WriteString("previous", entry.Previous?.Product.Path);
        json.WriteString("summary", entry.Summary);
        json.WritePropertyName("change");
        WriteChange(json, entry.Change);
        json.WriteString("failure", entry.Failure?.Message);
        json.WriteFindings(entry.Findings);
        json.WriteString("superseded", entry.Superseded?.Product.Path);
        json.WriteString("summarySinceSuperseded", entry.ChangeSinceSuperseded?.Summary);
        json.WritePropertyName("changeSinceSuperseded");
        WriteChange(json, entry.ChangeSinceSuperseded);
    }

    private static void WriteChange(Utf8JsonWriter json, CalibrationDifference? change)
    {
        if (change is null)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartObject();
        json.WriteBoolean("hasDifferences", change.HasDifferences);
        json.WriteBoolean("isReordered", change.IsReordered);
        WriteNames("added", change.Added.Select(record => record.ToString()));
        WriteNames("removed", change.Removed.Select(record => record.ToString()));
        WriteNames("changed", change.Changed.Select(record => $"{record.Swath} {record.Polarisation}"));
        WriteNames(
            "fields",
            change
                .Changed.SelectMany(record =>
                    record.Patterns.Select(pattern => pattern.Field).Concat(record.Scalars.Select(scalar => scalar.Field))
                )
                .Distinct()
        );
        json.WriteEndObject();

        void WriteNames(string key, IEnumerable<string> names)
        {
            json.WriteStartArray(key);
            names.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
        }
    }

    private string[] FormatRow(HistoryEntry entry, int index)
    {
        string change = DescribeChange(entry, rowAbove: index == 0 ? null : history.Entries[index - 1]);
        if (HasDuplicateName(entry))
        {
            // Only the path tells two copies of a product apart.
            change += $" ({entry.Product.Path})";
        }

        return
        [
            Path.GetFileNameWithoutExtension(entry.Product.Manifest.ProductName),
            $"{entry.Product.Manifest.ConfigurationId}",
            entry.SchemaVersion ?? "?",
            entry.DataSet is { } number ? $"#{number}" : "?",
            change,
        ];
    }

    private bool HasDuplicateName(HistoryEntry entry) => _entriesByName[entry.Product.Manifest.ProductName].Count() > 1;
}
