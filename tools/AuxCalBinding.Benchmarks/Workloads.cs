using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace AuxCalBinding.Benchmarks;

internal enum Workload
{
    /// <summary>The given product, or the sample.</summary>
    Product,

    /// <summary>The second given product, or the first one's gains in dB.</summary>
    Version29,

    /// <summary>The bundled sample, whose numbers have mixed lengths.</summary>
    Sample,

    /// <summary>The product with a gain added to every pattern, so that its numbers have up to 17 digits.</summary>
    AddedGain,

    /// <summary>The same values as NumPy's savetxt writes them, with %.18e.</summary>
    NumPy,

    /// <summary>The product's shape, with random values of up to 17 digits.</summary>
    Random17,
}

/// <summary>The files that are measured, in memory.</summary>
internal static class Workloads
{
    private static readonly Dictionary<Workload, byte[]> Files = [];

    public static byte[] Bytes(Workload workload) => Files[workload];

    public static string Title(Workload workload) =>
        workload switch
        {
            Workload.Product => "2.10",
            Workload.Version29 => "2.9",
            Workload.AddedGain => "Added gain",
            Workload.Random17 => "Random",
            _ => workload.ToString(),
        };

    public static void Prepare(string[] paths)
    {
        AuxCalDocument product = paths.Length > 0 ? AuxCalDocument.Load(paths[0]) : AuxCalSample.Load();
        Files[Workload.Product] = Save(product);
        Files[Workload.Version29] = Save(
            paths.Length > 1 ? AuxCalDocument.Load(paths[1]) : new AuxCalDocument(InDecibels(product.Calibration.DeepCopy()))
        );
        Files[Workload.Random17] = Save(new AuxCalDocument(Randomised(product.Calibration.DeepCopy())));
        Files[Workload.Sample] = Save(AuxCalSample.Load());
        foreach (CalibrationParams record in product.Calibration.CalibrationParamsList)
        {
            Array.ForEach(Enum.GetValues<PatternKind>(), kind => record.GetPattern(kind).AddGainDb(0.3));
        }

        Files[Workload.AddedGain] = Save(product);
        Files[Workload.NumPy] = AsNumPyWrites(Files[Workload.AddedGain]);
    }

    /// <summary>Another identity for each number.</summary>
    public static AuxCalManifest Manifest(int index) =>
        new()
        {
            Mission = Mission.S1A,
            Validity = DateTime.UnixEpoch,
            Generation = DateTime.UnixEpoch.AddDays(index),
            ConfigurationId = 1,
        };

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

    private static byte[] AsNumPyWrites(byte[] xml)
    {
        return Encoding.UTF8.GetBytes(
            Regex.Replace(
                Encoding.UTF8.GetString(xml),
                "(<values[^>]*>)([^<]+)",
                array =>
                    array.Groups[1].Value
                    + string.Join(' ', array.Groups[2].Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(Respell))
            )
        );

        // .NET pads an exponent to three digits, and printf to two.
        static string Respell(string word)
        {
            string text = double.Parse(word, CultureInfo.InvariantCulture).ToString("e18", CultureInfo.InvariantCulture);
            return text[^3] == '0' ? text.Remove(text.Length - 3, 1) : text;
        }
    }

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
