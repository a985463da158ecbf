using System.Text.RegularExpressions;
using AuxCalBinding.Features.Succession;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Tests.Library.Validation.Plausibility;

/// <summary>Measures the figures in docs/rules.md.</summary>
public class SeededMistakeTests
{
    private const int Trials = 20;

    private static readonly CheckOptions Plausibility = new() { Plausibility = true };

    internal static IEnumerable<string> Published =>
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
    [Trait("Category", "Slow")]
    public Task Caught()
    {
        AuxCalDocument[] products = [.. Published.Select(path => AuxCalDocument.Load(path))];
        var random = new Random(1);
        (string Name, int[] Counts)[] rows =
        [
            .. Mistakes
                .All.Concat(Mistakes.Subtle)
                .Select(mistake =>
                    (mistake.Name, (int[])[.. Try(mistake, products, random, inAll: false), .. Try(mistake, products, random, inAll: true)])
                ),
        ];
        return Verify(
            $"Of {Trials} trials in one polarisation, then of {Trials} in all of a swath: caught and named alone, caught and named with --against\n"
                + string.Join(
                    '\n',
                    rows.Concat([Total("plain", rows[..Mistakes.All.Length]), Total("subtle", rows[Mistakes.All.Length..])])
                        .Select(row => row.Item1.PadRight(36) + string.Concat(row.Item2.Select(count => $"{count}".PadLeft(6))))
                )
        );

        static (string, int[]) Total(string kind, (string Name, int[] Counts)[] rows) =>
            ($"{rows.Length} {kind} mistakes", [.. Enumerable.Range(0, 8).Select(column => rows.Sum(row => row.Counts[column]))]);
    }

    private static int[] Try(Mistake mistake, AuxCalDocument[] products, Random random, bool inAll)
    {
        (AuxCalDocument Product, Swath Swath)[] candidates =
        [
            .. from product in products
            from swath in product.Calibration.CalibrationParamsList.GroupBy(record => record.Swath)
            where Modes.IsNumbered(swath.Key) && swath.All(mistake.AppliesTo)
            select (product, swath.Key),
        ];
        int[] counts = new int[4];
        for (int trial = 0; trial < Trials; trial++)
        {
            // The rules are called directly, and on one mode, since writing and reading 2,500 products would take long.
            (AuxCalDocument product, Swath swath) = candidates[random.Next(candidates.Length)];
            var mode = new AuxiliaryCalibration { CalibrationParamsList = [.. product.Calibration.RecordsOf(Modes.Of(swath))] }.DeepCopy();
            List<CalibrationParams> records = mode.CalibrationParamsList.FindAll(record => record.Swath == swath);
            CalibrationParams victim = records[random.Next(records.Count)];
            (inAll ? records : [victim]).ForEach(record => mistake.MakeFrom(record, product.Calibration));

            FormatVersion version = FormatVersion.Of(mode);
            Fault[] alone =
            [
                .. AuxCalRules.Apply(mode, version, NoPositions.Instance).Select(violation => violation.Fault),
                .. PlausibilityRules.Apply(mode, version, NoPositions.Instance, isComplete: false, product.Manifest?.Mission),
            ];
            Count(0, alone);
            Count(2, [.. alone, .. new SuccessionRules(product, 1, null).Apply(mode, version, NoPositions.Instance, isComplete: false)]);

            void Count(int column, Fault[] faults)
            {
                Fault[] warnings = Array.FindAll(
                    faults,
                    fault => fault.Severity == Severity.Warning && fault.Place.FromRoot() is [_, { } place, ..] && place.Instance == victim
                );
                counts[column] += warnings.Length > 0 ? 1 : 0;
                counts[column + 1] += warnings.Any(warning => Regex.IsMatch(warning.Text, mistake.Words)) ? 1 : 0;
            }
        }

        return counts;
    }
}
