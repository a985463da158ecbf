using System.Text.Json;

namespace AuxCalBinding.Cli;

internal sealed class DiffReport(CalibrationDifference difference, string versionBefore, string versionAfter)
{
    public void Print(Terminal terminal)
    {
        IEnumerable<Phrase> lines = difference
            .Removed.Select(record => new Phrase($"{record} removed", Ink.Red))
            .Concat(difference.Added.Select(record => new Phrase($"{record} added", Ink.Green)))
            .Concat(
                difference.Changed.SelectMany(record =>
                    Describe(record).Prepend(new Phrase($"{record.Swath} {record.Polarisation} changed", Ink.Bold))
                )
            );
        foreach (Phrase line in lines)
        {
            terminal.Print(line);
        }

        if (versionBefore != versionAfter)
        {
            terminal.Say($"the versions are {versionBefore} and {versionAfter}, so phases are not compared");
        }

        if (difference.IsReordered)
        {
            terminal.Say("the records stand in another order, which matters to processors that pick by position");
        }

        terminal.Report(
            difference.HasDifferences
                ? $"{Format.Count(difference.Changed.Count, "record")} changed, {difference.Added.Count} added, {difference.Removed.Count} removed"
                : "No differences"
        );
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteBoolean("hasDifferences", difference.HasDifferences);
        json.WriteString("schemaVersionBefore", versionBefore);
        json.WriteString("schemaVersionAfter", versionAfter);
        json.WriteBoolean("isReordered", difference.IsReordered);
        json.WriteObjects("added", difference.Added, record => json.WriteIdentity(record.Swath, record.Polarisation));
        json.WriteObjects("removed", difference.Removed, record => json.WriteIdentity(record.Swath, record.Polarisation));
        json.WriteObjects("changed", difference.Changed, record => WriteRecord(json, record));
        json.WriteEndObject();
    }

    private static IEnumerable<Phrase> Describe(RecordDifference record)
    {
        foreach (ScalarDifference scalar in record.Scalars)
        {
            yield return $"  {scalar.Field}: {Format.Exact(scalar.Before)} -> {Format.Exact(scalar.After)}";
        }

        foreach (PatternDifference pattern in record.Patterns)
        {
            yield return $"  {pattern.Field}:{(pattern.LengthBefore == pattern.LengthAfter ? "" : $" {pattern.LengthBefore} -> {pattern.LengthAfter} values")}";
            if (pattern.GainDb is not null)
            {
                yield return $"    gain:  main lobe {Describe(pattern.MainLobeGainDb, "dB")}, largest {Describe(pattern.GainDb, "dB")}";
            }

            if (pattern.Phase is not null)
            {
                yield return $"    phase: main lobe {Describe(pattern.MainLobePhase, "rad")}, largest {Describe(pattern.Phase, "rad")}";
            }
        }
    }

    private static string Describe(PatternChange? measure, string unit) =>
        measure switch
        {
            null => "not comparable",
            { Change: 0 } => $"0 {unit}",
            { } found => $"{(found.Change > 0 ? "+" : "")}{Format.Rounded(found.Change, 4)} {unit} at {Format.Rounded(found.Angle, 9)} deg",
        };

    private static void WriteRecord(Utf8JsonWriter json, RecordDifference record)
    {
        json.WriteIdentity(record.Swath, record.Polarisation);
        json.WriteObjects(
            "scalars",
            record.Scalars,
            scalar =>
            {
                json.WriteString("field", scalar.Field);
                json.WriteReal("before", scalar.Before);
                json.WriteReal("after", scalar.After);
            }
        );
        json.WriteObjects(
            "patterns",
            record.Patterns,
            pattern =>
            {
                json.WriteString("field", pattern.Field);
                json.WriteNumber("lengthBefore", pattern.LengthBefore);
                json.WriteNumber("lengthAfter", pattern.LengthAfter);
                WriteChange(json, "gainDb", pattern.GainDb);
                WriteChange(json, "mainLobeGainDb", pattern.MainLobeGainDb);
                WriteChange(json, "phase", pattern.Phase);
                WriteChange(json, "mainLobePhase", pattern.MainLobePhase);
            }
        );
    }

    private static void WriteChange(Utf8JsonWriter json, string key, PatternChange? measure)
    {
        if (measure is not { } found)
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
