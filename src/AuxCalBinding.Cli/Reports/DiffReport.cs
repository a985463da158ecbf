using System.Text.Json;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Prints the result of <c>auxcal diff</c>, as text or as JSON.</summary>
internal sealed class DiffReport(CalibrationDifference difference, string versionBefore, string versionAfter, DifferenceOptions options)
{
    public void Print(Terminal terminal)
    {
        PrintIdentityChanges(terminal);
        foreach (var record in difference.Removed)
        {
            terminal.PrintLine(new StyledText($"{record} removed", TextStyle.Red));
        }

        foreach (var record in difference.Added)
        {
            terminal.PrintLine(new StyledText($"{record} added", TextStyle.Green));
        }

        foreach (RecordDifference record in difference.Changed)
        {
            terminal.PrintLine(new StyledText($"{record.Swath} {record.Polarisation} changed", TextStyle.Bold));
            foreach (StyledText line in DescribeRecord(record))
            {
                terminal.PrintLine(line);
            }
        }

        if (versionBefore != versionAfter)
        {
            terminal.PrintMessage($"the versions are {versionBefore} and {versionAfter}, so phases are not compared");
        }

        if (difference.IsReordered)
        {
            terminal.PrintMessage("the records are in another order, which matters to processors that select records by position");
        }

        terminal.PrintErrorLine(FormatSummary());
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteBoolean("hasDifferences", difference.HasDifferences);
        json.WriteString("schemaVersionBefore", versionBefore);
        json.WriteString("schemaVersionAfter", versionAfter);
        json.WriteBoolean("isReordered", difference.IsReordered);
        json.WriteObjectArray("identity", difference.Identity, field =>
        {
            json.WriteString("field", field.Field);
            json.WriteString("before", field.Before);
            json.WriteString("after", field.After);
        });
        json.WriteObjectArray("added", difference.Added, record => json.WriteSwathAndPolarisation(record.Swath, record.Polarisation));
        json.WriteObjectArray("removed", difference.Removed, record => json.WriteSwathAndPolarisation(record.Swath, record.Polarisation));
        json.WriteObjectArray("changed", difference.Changed, record => WriteRecord(json, record));
        json.WriteEndObject();
    }

    private string FormatSummary()
    {
        if (difference.HasDifferences)
        {
            string changed = MessageText.FormatCount(difference.Changed.Count, "record");
            return $"{changed} changed, {difference.Added.Count} added, {difference.Removed.Count} removed";
        }

        bool differsOtherwise = difference.Identity.Count > 0 || difference.IsReordered;
        string summary = differsOtherwise ? "No differences in values" : "No differences";
        string tolerance = options.ToleranceDb > 0 ? $" above {MessageText.FormatNumber(options.ToleranceDb)} dB" : "";
        string scope = options.InBeamOnly ? " within the beams" : "";
        return summary + tolerance + scope;
    }

    private void PrintIdentityChanges(Terminal terminal)
    {
        if (difference.Identity.Count > 0)
        {
            terminal.PrintLine(new StyledText("Identity changed", TextStyle.Bold));
        }

        foreach (var field in difference.Identity)
        {
            // A change description may fill the screen, so only the JSON output quotes it.
            string change = field.Field == "changeDescription" ? "differs" : $"{field.Before} -> {field.After}";
            terminal.PrintLine($"  {field.Field}: {change}");
        }
    }

    private static IEnumerable<StyledText> DescribeRecord(RecordDifference record)
    {
        foreach (ScalarDifference scalar in record.Scalars)
        {
            yield return $"  {scalar.Field}: {MessageText.FormatNumber(scalar.Before)} -> {MessageText.FormatNumber(scalar.After)}";
        }

        foreach (PatternDifference pattern in record.Patterns)
        {
            string lengths = pattern.LengthBefore == pattern.LengthAfter ? "" : $" {pattern.LengthBefore} -> {pattern.LengthAfter} values";
            yield return $"  {pattern.Field}:{lengths}";
            if (pattern is { Field: "elevationAntennaPattern", InBeam: { } beam })
            {
                string phase = beam is { MinPhase: { } min, MaxPhase: { } max } ? $", phase {FormatRange(min, max)} rad" : "";
                yield return $"    in the nominal beam: gain {FormatRange(beam.MinDb, beam.MaxDb)} dB{phase}";
            }

            if (pattern.GainDb is not null)
            {
                string mainLobe = DescribeChange(pattern.MainLobeGainDb, "dB");
                yield return $"    gain:  main lobe {mainLobe}, largest {DescribeChange(pattern.GainDb, "dB")}";
            }

            if (pattern.Phase is not null)
            {
                string mainLobe = DescribeChange(pattern.MainLobePhase, "rad");
                yield return $"    phase: main lobe {mainLobe}, largest {DescribeChange(pattern.Phase, "rad")}";
            }
        }
    }

    // Adding 0.0 turns a negative zero into a positive one, so that "-0" is never printed.
    private static string FormatSigned(double change, int significantDigits) =>
        (change > 0 ? "+" : "") + ReportFormat.Rounded(change + 0.0, significantDigits);

    private static string FormatRange(double min, double max)
    {
        string from = FormatSigned(min, significantDigits: 3);
        string to = FormatSigned(max, significantDigits: 3);
        return from == to ? from : $"{from} to {to}";
    }

    private static string DescribeChange(PatternChange? change, string unit) =>
        change switch
        {
            null => "not comparable",
            { Change: 0 } => $"0 {unit}",
            { } found => $"{FormatSigned(found.Change, 4)} {unit} at {ReportFormat.Rounded(found.Angle, 9)} deg",
        };

    private static void WriteRecord(Utf8JsonWriter json, RecordDifference record)
    {
        json.WriteSwathAndPolarisation(record.Swath, record.Polarisation);
        json.WriteObjectArray("scalars", record.Scalars, scalar =>
        {
            json.WriteString("field", scalar.Field);
            json.WriteReal("before", scalar.Before);
            json.WriteReal("after", scalar.After);
        });
        json.WriteObjectArray("patterns", record.Patterns, pattern =>
        {
            json.WriteString("field", pattern.Field);
            json.WriteNumber("lengthBefore", pattern.LengthBefore);
            json.WriteNumber("lengthAfter", pattern.LengthAfter);
            WriteBeam(json, pattern.InBeam);
            WriteChange(json, "gainDb", pattern.GainDb);
            WriteChange(json, "mainLobeGainDb", pattern.MainLobeGainDb);
            WriteChange(json, "phase", pattern.Phase);
            WriteChange(json, "mainLobePhase", pattern.MainLobePhase);
        });
    }

    private static void WriteBeam(Utf8JsonWriter json, BeamDifference? beam)
    {
        if (beam is null)
        {
            json.WriteNull("inBeam");
            return;
        }

        json.WriteStartObject("inBeam");
        json.WriteReal("fromAngle", beam.Angles[0]);
        json.WriteReal("toAngle", beam.Angles[^1]);
        json.WriteReal("minDb", beam.MinDb);
        json.WriteReal("maxDb", beam.MaxDb);
        json.WriteRealOrNull("minPhase", beam.MinPhase);
        json.WriteRealOrNull("maxPhase", beam.MaxPhase);
        json.WriteEndObject();
    }

    private static void WriteChange(Utf8JsonWriter json, string key, PatternChange? change)
    {
        if (change is not { } found)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartObject(key);
        json.WriteReal("change", found.Change);
        json.WriteReal("angle", found.Angle);
        json.WriteEndObject();
    }
}
