using System.Numerics;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Benchmarks;

public enum Workload
{
    /// <summary>The given product, or the sample.</summary>
    Product,

    /// <summary>The second given product, or the first one's gains in dB.</summary>
    Version29,

    /// <summary>The product's shape, with random values of up to 17 digits.</summary>
    Random17,
}

/// <summary>The files that are measured, in memory.</summary>
internal static class Workloads
{
    private static readonly Dictionary<Workload, byte[]> Files = [];

    public static byte[] Bytes(Workload workload) => Files[workload];

    public static void Prepare(string[] paths)
    {
        AuxCalDocument product = paths.Length > 0 ? AuxCalDocument.Load(paths[0]) : AuxCalSample.Load();
        Files[Workload.Product] = Save(product);
        Files[Workload.Version29] = Save(
            paths.Length > 1 ? AuxCalDocument.Load(paths[1]) : new AuxCalDocument(InDecibels(product.Calibration.DeepCopy()))
        );
        Files[Workload.Random17] = Save(new AuxCalDocument(Randomised(product.Calibration.DeepCopy())));
    }

    public static byte[] Save(AuxCalDocument document)
    {
        var bytes = new MemoryStream();
        document.Save(bytes, new SaveOptions { AllowErrors = true });
        return bytes.ToArray();
    }

    /// <summary>Every number of a model, in the order of the file.</summary>
    public static double[] Numbers(AuxiliaryCalibration calibration) =>
        [
            .. calibration.CalibrationParamsList.SelectMany(record =>
                (double[])
                    [
                        record.ElevationAntennaPattern.BeamNominalNearRange,
                        record.ElevationAntennaPattern.BeamNominalFarRange,
                        record.ElevationAntennaPattern.ElevationAngleIncrement,
                        .. Elevation(record),
                        record.AzimuthAntennaPattern.AzimuthAngleIncrement,
                        .. record.AzimuthAntennaPattern.Values,
                        record.AzimuthAntennaElementPattern.AzimuthAngleIncrement,
                        .. record.AzimuthAntennaElementPattern.Values,
                        record.AbsoluteCalibrationConstant,
                        record.NoiseCalibrationFactor,
                    ]
            ),
        ];

    private static Span<double> Elevation(CalibrationParams record) =>
        record.ElevationAntennaPattern.ValuesDb ?? MemoryMarshal.Cast<Complex, double>(record.ElevationAntennaPattern.Values.AsSpan());

    private static AuxiliaryCalibration InDecibels(AuxiliaryCalibration calibration)
    {
        foreach (ElevationAntennaPattern pattern in calibration.CalibrationParamsList.Select(record => record.ElevationAntennaPattern))
        {
            pattern.ValuesDb = Array.ConvertAll(pattern.GetGainsDb(), gain => Math.Round(gain, 4));
        }

        return calibration;
    }

    private static AuxiliaryCalibration Randomised(AuxiliaryCalibration calibration)
    {
        var random = new Random(17);
        foreach (CalibrationParams record in calibration.CalibrationParamsList)
        {
            Fill(Elevation(record));
            Fill(record.AzimuthAntennaPattern.Values);
            Fill(record.AzimuthAntennaElementPattern.Values);
        }

        return calibration;

        void Fill(Span<double> values)
        {
            foreach (ref double value in values)
            {
                value = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-20, 20));
            }
        }
    }
}
