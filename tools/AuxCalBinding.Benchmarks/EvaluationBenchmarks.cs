using AuxCalBinding.Benchmarks.Peers;

namespace AuxCalBinding.Benchmarks;

/// <summary>Times the evaluation of the patterns of IW1 VV for one line of an image, beside NumPy.</summary>
internal static class EvaluationBenchmarks
{
    private const int SamplesInLine = 25_000;
    private const int Rounds = 12;

    private static readonly string[] Headings = ["Job", "Ours, for each angle", "NumPy", "Times as fast"];

    public static void Run(ResultTables table)
    {
        CalibrationParams record = AuxCalDocument.Parse(Workloads.GetBytes(Workload.Product)).Calibration[Swath.IW1, Polarisation.VV];
        foreach (EvaluationJob job in CreateJobs(record, isShuffled: false).Concat(CreateJobs(record, isShuffled: true)))
        {
            table.AddRow(Headings, [job.Title, .. Measure(job)]);
        }

        if (!NumPyPeer.IsAvailable)
        {
            table.AddNote("The NumPy peer was left out: it needs a python3 with NumPy on the path.");
        }
    }

    private static EvaluationJob[] CreateJobs(CalibrationParams record, bool isShuffled)
    {
        // These are the angles of the swath, and those through which the beam is steered in a burst.
        double[] elevations = CreateAngles(-3.2, 2.9, isShuffled);
        double[] azimuths = CreateAngles(-0.6, 0.6, isShuffled);
        string order = isShuffled ? ", in random order" : "";
        return
        [
            new($"`ValueAt`{order}", EvaluatedQuantity.Value, record.ElevationAntennaPattern, elevations),
            new($"`GainDbAt`, elevation{order}", EvaluatedQuantity.Gain, record.ElevationAntennaPattern, elevations),
            new($"`PhaseAt`{order}", EvaluatedQuantity.Phase, record.ElevationAntennaPattern, elevations),
            new($"`GainDbAt`, element pattern{order}", EvaluatedQuantity.Decibels, record.AzimuthAntennaElementPattern, azimuths),
        ];
    }

    private static double[] CreateAngles(double from, double to, bool isShuffled)
    {
        double[] angles = [.. Enumerable.Range(0, SamplesInLine).Select(index => double.Lerp(from, to, index / (SamplesInLine - 1.0)))];
        if (isShuffled)
        {
            new Random(1).Shuffle(angles);
        }

        return angles;
    }

    // As in WarmTimer, the rivals take turns and the best turn of each counts.
    private static string[] Measure(EvaluationJob job)
    {
        double ours = double.PositiveInfinity;
        double numPy = double.PositiveInfinity;
        for (int round = 0; round < Rounds; round++)
        {
            ours = Math.Min(ours, WarmTimer.MeasureTurn(input => input.Run(), job).Milliseconds);
            if (NumPyPeer.IsAvailable)
            {
                (double milliseconds, double[] results) = NumPyPeer.MeasureTurn(job);
                RequireAgreement(job, results);
                numPy = Math.Min(numPy, milliseconds);
            }
        }

        return NumPyPeer.IsAvailable ? [FormatPerAngle(ours), FormatPerAngle(numPy), $"{numPy / ours:F1}"] : [FormatPerAngle(ours)];
    }

    // A comparison of times means something only if both give the same values. NumPy rounds in other places, so the last digits differ.
    private static void RequireAgreement(EvaluationJob job, double[] theirs)
    {
        double[] ours = job.Run();
        double tolerance = 1e-10 * ours.Max(Math.Abs);
        if (ours.Length != theirs.Length || !ours.Zip(theirs).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance))
        {
            throw new InvalidOperationException($"NumPy disagrees on the results of {job.Title}.");
        }
    }

    private static string FormatPerAngle(double milliseconds) => $"{milliseconds * 1e6 / SamplesInLine:F2} ns";
}
