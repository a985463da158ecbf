using System.Text.RegularExpressions;
using AuxCalBinding.Features.Succession;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Tests.Library.Validation.Plausibility;

/// <summary>Makes each known mistake in published products, and counts how often it is caught. docs/rules.md quotes the totals.</summary>
public class SeededMistakeTests
{
    private const int Trials = 20;

    private static readonly CheckOptions Plausibility = new() { Plausibility = true };

    /// <summary>The paths of the seven published AUX_CAL products, in the order of their names.</summary>
    internal static IEnumerable<string> PublishedProductPaths =>
        Directory
            .GetFileSystemEntries(TestPaths.Real("cal"), "?1*")
            .Concat(Directory.GetFileSystemEntries(TestPaths.Real("..", "impact"), "*AUX_CAL*"))
            .OrderBy(Path.GetFileName, StringComparer.Ordinal);

    [FactWith(Needs.Shared)]
    public void None_of_the_products_in_which_mistakes_are_made_is_implausible()
    {
        Assert.Equal(7, PublishedProductPaths.Count());
        Assert.All(PublishedProductPaths, path => Assert.Empty(AuxCalChecker.Check(path, Plausibility)));
    }

    [FactWith(Needs.Shared)]
    [Trait("Category", "Slow")]
    public Task Detection_rates()
    {
        AuxCalDocument[] products = [.. PublishedProductPaths.Select(path => AuxCalDocument.Load(path))];
        var random = new Random(1);
        Row[] obvious = [.. Mistakes.Obvious.Select(Measure)];
        Row[] subtle = [.. Mistakes.Subtle.Select(Measure)];
        Row[] rows = [.. obvious, .. subtle, Total("plain", obvious), Total("subtle", subtle)];
        string heading =
            $"Of {Trials} trials in one polarisation, then of {Trials} in all of a swath: "
            + "caught and named alone, caught and named with --against";
        return Verify(string.Join('\n', rows.Select(Format).Prepend(heading)));

        Row Measure(Mistake mistake)
        {
            int[] inOne = RunTrials(mistake, products, random, inAllPolarisations: false);
            int[] inAll = RunTrials(mistake, products, random, inAllPolarisations: true);
            return new Row(mistake.Name, [.. inOne, .. inAll]);
        }

        static Row Total(string kind, Row[] rows) =>
            new($"{rows.Length} {kind} mistakes", [.. rows[0].Counts.Select((_, column) => rows.Sum(row => row.Counts[column]))]);

        static string Format(Row row) => row.Name.PadRight(36) + string.Concat(row.Counts.Select(count => $"{count}".PadLeft(6)));
    }

    /// <summary>
    /// Gives four counts of trials: those in which the product's own rules caught the mistake and in which they named it, and then the
    /// same with the comparison against the original product.
    /// </summary>
    private static int[] RunTrials(Mistake mistake, AuxCalDocument[] products, Random random, bool inAllPolarisations)
    {
        (AuxCalDocument Product, Swath Swath)[] candidates =
        [
            .. from product in products
            from swath in product.Calibration.CalibrationParamsList.GroupBy(record => record.Swath)
            where SwathModes.IsImagingBeam(swath.Key) && swath.All(mistake.AppliesTo)
            select (product, swath.Key),
        ];
        int[] counts = new int[4];
        for (int trial = 0; trial < Trials; trial++)
        {
            // The rules are called directly, and on one mode, since writing and reading 2,500 products would take long.
            (AuxCalDocument product, Swath swath) = candidates[random.Next(candidates.Length)];
            var mode = new AuxiliaryCalibration
            {
                CalibrationParamsList = [.. product.Calibration.RecordsOf(SwathModes.GetMode(swath))],
            }.DeepCopy();
            List<CalibrationParams> records = mode.CalibrationParamsList.FindAll(record => record.Swath == swath);
            CalibrationParams target = records[random.Next(records.Count)];
            List<CalibrationParams> affected = inAllPolarisations ? records : [target];
            affected.ForEach(record => mistake.Apply(record, product.Calibration));

            FormatVersion version = FormatVersion.Infer(mode);
            Diagnostic[] alone =
            [
                .. AuxCalRules.Apply(mode, version, NoPositions.Instance).Select(violation => violation.Diagnostic),
                .. PlausibilityRules.Apply(mode, version, NoPositions.Instance, isComplete: false, product.Manifest?.Mission),
            ];
            var succession = new SuccessionRules(product, toleranceDb: 1, identity: null);
            Count(column: 0, alone);
            Count(column: 2, [.. alone, .. succession.Apply(mode, version, NoPositions.Instance, isComplete: false)]);

            void Count(int column, Diagnostic[] diagnostics)
            {
                Diagnostic[] warnings = Array.FindAll(diagnostics, diagnostic =>
                    diagnostic.Severity == Severity.Warning
                    && diagnostic.ElementPath.GetSteps() is [_, { } recordStep, ..]
                    && recordStep.Instance == target
                );
                counts[column] += warnings.Length > 0 ? 1 : 0;
                counts[column + 1] += warnings.Any(warning => Regex.IsMatch(warning.Message, mistake.ExpectedText)) ? 1 : 0;
            }
        }

        return counts;
    }

    private sealed record Row(string Name, int[] Counts);
}
