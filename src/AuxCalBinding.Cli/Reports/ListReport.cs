using System.Text.Json;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

internal sealed class ListReport(ProductHistory history, IReadOnlyList<CheckReport> skipped)
{
    public static void WarnOfSkipped(IEnumerable<CheckReport> skipped, Terminal terminal)
    {
        foreach (CheckReport report in skipped)
        {
            terminal.Warn($"skipped {report.Path}: {Cause(report)}");
        }
    }

    public void WarnOfFaults(Terminal terminal)
    {
        WarnOfSkipped(skipped, terminal);
        foreach (HistoryEntry entry in history.Entries)
        {
            if (entry.Failure is { } failure)
            {
                terminal.Warn(
                    $"{entry.Product.Path} cannot be loaded: {(failure as DocumentFormatException)?.Cause.Message ?? failure.Message}"
                );
            }
            else if (entry.Findings.Count > 0)
            {
                string rules = string.Join(", ", entry.Findings.Select(finding => finding.Rule).Distinct());
                terminal.Warn($"{entry.Product.Path} has {Wording.Count(entry.Findings.Count, "finding")} ({rules}); see 'auxcal check'");
            }
        }
    }

    public void Print(Terminal terminal)
    {
        Table.Print(
            terminal,
            [
                ["Product", "ID", "Version", "Data", "Changed since the one it supersedes"],
                .. history.Entries.Select(
                    string[] (entry, row) =>
                        [
                            Path.GetFileNameWithoutExtension(entry.Product.Manifest.ProductName),
                            $"{entry.Product.Manifest.ConfigurationId}",
                            entry.SchemaVersion ?? "?",
                            entry.DataSet is { } number ? $"#{number}" : "?",
                            Describe(entry, row == 0 ? null : history.Entries[row - 1])
                                + (HasTwin(entry) ? $" ({entry.Product.Path})" : ""),
                        ]
                ),
            ]
        );
        int dataSets = history.Entries.Max(entry => entry.DataSet) ?? 0;
        terminal.Print();
        terminal.Print(
            $"{Wording.Count(history.Entries.Count, "product")} with {Wording.Count(dataSets, "data set")}. "
                + "Products with the same Data number hold the same values."
        );
        terminal.Print("A product supersedes the one above, unless another is named.");
        terminal.Print("ID is the instrument configuration, and dB the largest change in a nominal beam.");
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteObjects("products", history.Entries, entry => WriteEntry(json, entry));
        json.WriteObjects(
            "skipped",
            skipped,
            report =>
            {
                json.WriteString("path", report.Path);
                json.WriteString("failure", Cause(report));
            }
        );
        json.WriteEndObject();
    }

    private static string Cause(CheckReport report) => report.Failure?.Message ?? report.Findings[0].Message;

    private static string Describe(HistoryEntry entry, HistoryEntry? above) =>
        (entry.Superseded, entry.ChangeSinceSuperseded) switch
        {
            ({ } old, { } change) => change.Summary + (old == above ? "" : $" (since {TimesOf(old)})"),
            _ when entry.Failure is not null || entry.Previous is null => entry.Summary,
            _ => "supersedes none of these",
        };

    private static string TimesOf(HistoryEntry entry) =>
        string.Join('_', Path.GetFileNameWithoutExtension(entry.Product.Manifest.ProductName).Split('_')[^2..]);

    private static void WriteEntry(Utf8JsonWriter json, HistoryEntry entry)
    {
        json.WriteString("path", entry.Product.Path);
        json.WritePropertyName("product");
        InfoReport.WriteManifest(json, entry.Product.Manifest);
        json.WriteString("schemaVersion", entry.SchemaVersion);
        json.WriteOptional("dataSet", entry.DataSet);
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

    // Only the path tells two copies of a product apart.
    private bool HasTwin(HistoryEntry entry) =>
        history.Entries.Any(other => other != entry && other.Product.Manifest.ProductName == entry.Product.Manifest.ProductName);
}
