using System.Globalization;
using System.Text.Json;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Prints the result of <c>auxcal impact</c>, as text or as JSON.</summary>
internal static class ImpactReport
{
    private static readonly (string Heading, Func<SwathImpact, double?> GetValue)[] NumberColumns =
    [
        ("Min dB", swath => swath.MinDb),
        ("Mean dB", swath => swath.MeanDb),
        ("Max dB", swath => swath.MaxDb),
        ("PP1 dB", swath => swath.ProcessingGainChangeDb),
        ("Min rad", swath => swath.MinPhase),
        ("Max rad", swath => swath.MaxPhase),
    ];

    /// <summary>Prints the library's notes and warnings on standard error, each with the option that would resolve it.</summary>
    public static void PrintNotes(ImageImpact impact, bool hasOldProduct, Terminal terminal)
    {
        foreach (ImpactNote note in impact.Notes)
        {
            string advice = note.Kind switch
            {
                ImpactNoteKind.ProcessingGainsLeftOut => "; give --pp1 and --new-pp1",
                ImpactNoteKind.AbsoluteConstantUnknown => "; --old compares them",
                ImpactNoteKind.NoiseVectorsStale when !hasOldProduct => "; --old also compares the noise factors and both azimuth patterns",
                _ => "",
            };
            Action<string> print = note.IsWarning ? terminal.PrintWarning : terminal.PrintMessage;
            print(note.Message + advice);
        }
    }

    public static void Print(ImageImpact impact, Terminal terminal)
    {
        var columns = Array.FindAll(NumberColumns, column => impact.Swaths.Any(swath => column.GetValue(swath) is not null));
        string[] heading = ["Swath", "Pol", .. columns.Select(column => column.Heading)];
        TablePrinter.Print(terminal, [heading, .. impact.Swaths.Select(FormatRow)], firstRightAlignedColumn: 2);
        terminal.PrintLine();
        terminal.PrintLine("Each figure is the new image minus the old one. Above 0 dB, the new image is brighter.");
        if (impact.Swaths[0].ProcessingGainChangeDb is not null)
        {
            terminal.PrintLine("PP1 is the part of each figure that comes from the processing gains.");
        }

        string[] FormatRow(SwathImpact swath) =>
            [$"{swath.Swath}", $"{swath.Polarisation}", .. columns.Select(column => FormatSigned(column.GetValue(swath)))];
    }

    public static void WriteJson(Utf8JsonWriter json, ImageImpact impact)
    {
        json.WriteStartObject();
        json.WriteObjectArray("swaths", impact.Swaths, swath =>
        {
            json.WriteSwathAndPolarisation(swath.Swath, swath.Polarisation);
            json.WriteReal("minDb", swath.MinDb);
            json.WriteReal("meanDb", swath.MeanDb);
            json.WriteReal("maxDb", swath.MaxDb);
            json.WriteRealOrNull("processingGainChangeDb", swath.ProcessingGainChangeDb);
            json.WriteRealOrNull("minPhase", swath.MinPhase);
            json.WriteRealOrNull("maxPhase", swath.MaxPhase);
            json.WriteRealOrNull("oldAbsoluteConstant", swath.OldAbsoluteConstant);
            json.WriteReal("newAbsoluteConstant", swath.NewAbsoluteConstant);
        });
        json.WriteObjectArray("notes", impact.Notes, note =>
        {
            json.WriteString("kind", JsonNamingPolicy.KebabCaseLower.ConvertName(note.Kind.ToString()));
            json.WriteBoolean("isWarning", note.IsWarning);
            json.WriteString("message", note.Message);
        });
        json.WriteEndObject();
    }

    private static string FormatSigned(double? value) => value?.ToString("+0.000;-0.000;0.000", CultureInfo.InvariantCulture) ?? "";
}
