using System.Text.Json;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

internal sealed class DiffReport(CalibrationDifference difference, string versionBefore, string versionAfter, DifferenceOptions options)
{
    public void Print(Terminal terminal)
    {
        IEnumerable<Phrase> lines = DescribeIdentity()
            .Concat(difference.Removed.Select(record => new Phrase($"{record} removed", Ink.Red)))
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

        string changed = $"{Wording.Count(difference.Changed.Count, "record")} changed";
        string scope =
            (options.ToleranceDb > 0 ? $" above {Wording.Number(options.ToleranceDb)} dB" : "")
            + (options.InBeamOnly ? " within the beams" : "");
        terminal.Report(
            difference.HasDifferences ? $"{changed}, {difference.Added.Count} added, {difference.Removed.Count} removed"
            : difference.Identity.Count > 0 || difference.IsReordered ? $"No differences in values{scope}"
            : $"No differences{scope}"
        );
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteBoolean("hasDifferences", difference.HasDifferences);
        json.WriteString("schemaVersionBefore", versionBefore);
        json.WriteString("schemaVersionAfter", versionAfter);
        json.WriteBoolean("isReordered", difference.IsReordered);
        json.WriteObjects(
            "identity",
            difference.Identity,
            field =>
            {
                json.WriteString("field", field.Field);
                json.WriteString("before", field.Before);
                json.WriteString("after", field.After);
            }
        );
        json.WriteObjects("added", difference.Added, record => json.WriteIdentity(record.Swath, record.Polarisation));
        json.WriteObjects("removed", difference.Removed, record => json.WriteIdentity(record.Swath, record.Polarisation));
        json.WriteObjects("changed", difference.Changed, record => WriteRecord(json, record));
        json.WriteEndObject();
    }

    // A description may fill a screen, and is in the JSON.
    private IEnumerable<Phrase> DescribeIdentity() =>
        difference.Identity.Count == 0
            ? []
            : difference
                .Identity.Select(field => new Phrase(
                    field.Field == "changeDescription" ? $"  {field.Field}: differs" : $"  {field.Field}: {field.Before} -> {field.After}"
                ))
                .Prepend(new Phrase("Identity changed", Ink.Bold));

    private static IEnumerable<Phrase> Describe(RecordDifference record)
    {
        foreach (ScalarDifference scalar in record.Scalars)
        {
            yield return $"  {scalar.Field}: {Wording.Number(scalar.Before)} -> {Wording.Number(scalar.After)}";
        }

        foreach (PatternDifference pattern in record.Patterns)
        {
            string lengths = pattern.LengthBefore == pattern.LengthAfter ? "" : $" {pattern.LengthBefore} -> {pattern.LengthAfter} values";
            yield return $"  {pattern.Field}:{lengths}";
            if (pattern is { Field: "elevationAntennaPattern", InBeam: { } beam })
            {
                string phase = beam is { MinPhase: { } least, MaxPhase: { } most } ? $", phase {Between(least, most)} rad" : "";
                yield return $"    in the nominal beam: gain {Between(beam.MinDb, beam.MaxDb)} dB{phase}";
            }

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

    private static string Signed(double change, int digits) => (change > 0 ? "+" : "") + Format.Rounded(change + 0.0, digits);

    private static string Between(double least, double most) =>
        Signed(least, 3) == Signed(most, 3) ? Signed(least, 3) : $"{Signed(least, 3)} to {Signed(most, 3)}";

    private static string Describe(PatternChange? measure, string unit) =>
        measure switch
        {
            null => "not comparable",
            { Change: 0 } => $"0 {unit}",
            { } found => $"{Signed(found.Change, 4)} {unit} at {Format.Rounded(found.Angle, 9)} deg",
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
                WriteBeam(json, pattern.InBeam);
                WriteChange(json, "gainDb", pattern.GainDb);
                WriteChange(json, "mainLobeGainDb", pattern.MainLobeGainDb);
                WriteChange(json, "phase", pattern.Phase);
                WriteChange(json, "mainLobePhase", pattern.MainLobePhase);
            }
        );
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
        json.WriteOptional("minPhase", beam.MinPhase);
        json.WriteOptional("maxPhase", beam.MaxPhase);
        json.WriteEndObject();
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
