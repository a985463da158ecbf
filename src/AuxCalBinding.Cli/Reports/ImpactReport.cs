using System.Globalization;
using System.Text.Json;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Reports;

internal static class ImpactReport
{
    private static readonly (string Heading, Func<SwathImpact, double?> Of)[] Figures =
    [
        ("Min dB", swath => swath.MinDb),
        ("Mean dB", swath => swath.MeanDb),
        ("Max dB", swath => swath.MaxDb),
        ("PP1 dB", swath => swath.ProcessingGainChangeDb),
        ("Min rad", swath => swath.MinPhase),
        ("Max rad", swath => swath.MaxPhase),
    ];

    public static void SayNotes(ImageImpact impact, bool hasOld, Terminal terminal)
    {
        foreach (ImpactNote note in impact.Notes)
        {
            Action<string> say = note.IsWarning ? terminal.Warn : terminal.Say;
            say(
                note.Message
                    + note.Kind switch
                    {
                        ImpactNoteKind.ProcessingGainsLeftOut => "; give --pp1 and --new-pp1",
                        ImpactNoteKind.AbsoluteConstantUnknown => "; --old compares them",
                        ImpactNoteKind.NoiseVectorsStale when !hasOld =>
                            "; --old also compares the noise factors and both azimuth patterns",
                        _ => "",
                    }
            );
        }
    }

    public static void Print(ImageImpact impact, Terminal terminal)
    {
        var shown = Array.FindAll(Figures, figure => impact.Swaths.Any(swath => figure.Of(swath) is not null));
        Table.Print(
            terminal,
            [
                ["Swath", "Pol", .. shown.Select(figure => figure.Heading)],
                .. impact.Swaths.Select(
                    string[] (swath) => [$"{swath.Swath}", $"{swath.Polarisation}", .. shown.Select(figure => Signed(figure.Of(swath)))]
                ),
            ],
            firstNumber: 2
        );
        terminal.Print();
        terminal.Print("Each figure is the new image minus the old one. Above 0 dB, the new image is brighter.");
        if (impact.Swaths[0].ProcessingGainChangeDb is not null)
        {
            terminal.Print("PP1 is the part of each figure that comes from the processing gains.");
        }
    }

    public static void Write(Utf8JsonWriter json, ImageImpact impact)
    {
        json.WriteStartObject();
        json.WriteObjects(
            "swaths",
            impact.Swaths,
            swath =>
            {
                json.WriteIdentity(swath.Swath, swath.Polarisation);
                json.WriteReal("minDb", swath.MinDb);
                json.WriteReal("meanDb", swath.MeanDb);
                json.WriteReal("maxDb", swath.MaxDb);
                json.WriteOptional("processingGainChangeDb", swath.ProcessingGainChangeDb);
                json.WriteOptional("minPhase", swath.MinPhase);
                json.WriteOptional("maxPhase", swath.MaxPhase);
                json.WriteOptional("oldAbsoluteConstant", swath.OldAbsoluteConstant);
                json.WriteReal("newAbsoluteConstant", swath.NewAbsoluteConstant);
            }
        );
        json.WriteObjects(
            "notes",
            impact.Notes,
            note =>
            {
                json.WriteString("kind", JsonNamingPolicy.KebabCaseLower.ConvertName(note.Kind.ToString()));
                json.WriteBoolean("isWarning", note.IsWarning);
                json.WriteString("message", note.Message);
            }
        );
        json.WriteEndObject();
    }

    private static string Signed(double? figure) => figure?.ToString("+0.000;-0.000;0.000", CultureInfo.InvariantCulture) ?? "";
}
