namespace AuxCalBinding.Tests;

/// <summary>Measures the figures in docs/rules.md.</summary>
public class SeededMistakeTests
{
    private const int Trials = 50;

    private static readonly CheckOptions Plausibility = new() { Plausibility = true };

    private static IEnumerable<string> Published =>
        Directory
            .GetFileSystemEntries(Places.Real("cal"), "?1*")
            .Concat(Directory.GetFileSystemEntries(Places.Real("..", "impact"), "*AUX_CAL*"))
            .OrderBy(Path.GetFileName, StringComparer.Ordinal);

    [FactWith(Needs.Shared)]
    public void No_published_product_is_implausible()
    {
        Assert.Equal(7, Published.Count());
        Assert.All(Published, path => Assert.Empty(AuxCalChecker.Check(path, Plausibility)));
    }

    [FactWith(Needs.Shared)]
    public Task Caught()
    {
        List<CalibrationParams>[] swaths =
        [
            .. Published.SelectMany(path =>
                AuxCalDocument
                    .Load(path)
                    .Calibration.CalibrationParamsList.Where(record => Modes.IsNumbered(record.Swath))
                    .GroupBy(record => record.Swath, (_, records) => records.ToList())
            ),
        ];
        var random = new Random(1);
        (string Name, int[] Counts)[] rows =
        [
            .. Mistakes.All.Select(mistake =>
                (mistake.Name, (int[])[.. Try(mistake, swaths, random, inAll: false), .. Try(mistake, swaths, random, inAll: true)])
            ),
        ];
        int[] totals = [.. Enumerable.Range(0, 4).Select(column => rows.Sum(row => row.Counts[column]))];
        return Verify(
            $"Of {Trials} trials: caught and named in one polarisation, then caught and named in all of a swath\n"
                + string.Join(
                    '\n',
                    rows.Append(($"{rows.Length} mistakes", totals))
                        .Select(row => row.Item1.PadRight(34) + string.Concat(row.Item2.Select(count => $"{count}".PadLeft(6))))
                )
        );
    }

    private static int[] Try(Mistake mistake, List<CalibrationParams>[] swaths, Random random, bool inAll)
    {
        List<CalibrationParams>[] candidates = Array.FindAll(swaths, swath => swath.TrueForAll(mistake.AppliesTo));
        (int caught, int named) = (0, 0);
        for (int trial = 0; trial < Trials; trial++)
        {
            List<CalibrationParams> records = candidates[random.Next(candidates.Length)].ConvertAll(record => record.DeepCopy());
            CalibrationParams victim = records[random.Next(records.Count)];
            (inAll ? records : [victim]).ForEach(mistake.Make);

            // The rules are called directly, since writing and reading 4,000 documents would take long.
            var calibration = new AuxiliaryCalibration { CalibrationParamsList = records };
            FormatVersion version = FormatVersion.Of(calibration);
            Fault[] warnings =
            [
                .. AuxCalRules
                    .Apply(calibration, version, NoPositions.Instance)
                    .Select(violation => violation.Fault)
                    .Concat(PlausibilityRules.Apply(calibration, version, NoPositions.Instance, isComplete: false))
                    .Where(fault => fault.Severity == Severity.Warning && fault.Place.FromRoot()[1].Instance == victim),
            ];
            caught += warnings.Length > 0 ? 1 : 0;
            named += warnings.Any(warning => warning.Text.Contains(mistake.Words, StringComparison.Ordinal)) ? 1 : 0;
        }

        return [caught, named];
    }
}
