using System.Globalization;

namespace AuxCalBinding.Benchmarks;

/// <summary>
/// Times generated bindings on files that consist mostly of tags, and not of arrays of numbers. Each library runs in its own process of
/// AuxCalBinding.Tags, so that none pays for another's garbage.
/// </summary>
internal static class TagBenchmarks
{
    private const int FirstLoadRuns = 11;

    private static readonly string[] Libraries = ["ours", "XmlSerializer", "XDocument"];
    private static readonly string[] Jobs = ["Load", "Save after one edit", "Write a new model"];
    private static readonly string[] Headings = ["File", "Job", "Ours", "XmlSerializer", "Times as fast", "XDocument", "Times as fast"];

    public static void Run(ResultTables table)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("auxcal-benchmark");
        try
        {
            string program = new InstalledPackages(folder.FullName).BuildTool("AuxCalBinding.Tags");
            string path = Path.Join(folder.FullName, "file.xml");
            foreach (string kind in (string[])["track", "orbit", "choice"])
            {
                TagFiles.Write(kind, megabytes: 10, path);
                double[][] warm = Array.ConvertAll(Libraries, library => RunForFigures([program, library, kind, path, "warm"]));
                foreach ((int job, string name) in Jobs.Index())
                {
                    AddTimes(table, kind, name, Array.ConvertAll(warm, figures => figures[job]));
                }

                TagFiles.Write(kind, megabytes: 1, path);
                string[][] commands = Array.ConvertAll(Libraries, library => (string[])[program, library, kind, path, "first"]);
                AddTimes(
                    table,
                    kind,
                    "First load, 1 MB",
                    ExternalPrograms.MeasureFastest(FirstLoadRuns, command => RunForFigures(command)[0], commands)
                );
                table.AddRow(
                    ["File", .. Libraries.Select(library => $"Bytes kept by {library}")],
                    [kind, .. warm.Select(figures => $"{figures[^1]:F1}")]
                );
                if (kind == "track")
                {
                    TagFiles.Write(kind, megabytes: 100, path);
                    double[] large = RunForFigures([program, Libraries[0], kind, path, "warm"]);
                    string ratios = string.Join(", ", Jobs.Select((_, job) => $"{large[job] / warm[0][job]:F1}"));
                    table.AddNote($"At 100 MB, the three jobs on {kind} take {ratios} times as long, and keep {large[^1]:F1} bytes.");
                }
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // A warm run prints the time of each job, and then the bytes of memory that the model keeps for each byte of the file.
    private static double[] RunForFigures(string[] command) =>
        Array.ConvertAll(ExternalPrograms.RunForOutput(command).Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));

    private static void AddTimes(ResultTables table, string file, string job, double[] times) =>
        table.AddRow(
            Headings,
            [
                file,
                job,
                ResultTables.FormatTime(times[0]),
                .. times[1..].SelectMany(other => (string[])[ResultTables.FormatTime(other), $"{other / times[0]:F1}"]),
            ]
        );
}
