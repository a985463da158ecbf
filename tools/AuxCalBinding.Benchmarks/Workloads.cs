using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace AuxCalBinding.Benchmarks;

/// <summary>Builds the files that the benchmarks read and write, and keeps them in memory.</summary>
internal static class Workloads
{
    private static readonly Dictionary<Workload, byte[]> Files = [];

    public static byte[] GetBytes(Workload workload) => Files[workload];

    public static string GetTitle(Workload workload) =>
        workload switch
        {
            Workload.Product => "2.10",
            Workload.Version29 => "2.9",
            Workload.AddedGain => "Added gain",
            Workload.Random17 => "Random",
            _ => workload.ToString(),
        };

    /// <summary>Builds every workload from up to two products: one of version 2.10, and one of 2.9. The default is the sample.</summary>
    public static void Prepare(string[] paths)
    {
        AuxCalDocument product = paths.Length > 0 ? AuxCalDocument.Load(paths[0]) : AuxCalSample.Load();
        Files[Workload.Product] = SaveToBytes(product);
        AuxCalDocument version29 =
            paths.Length > 1 ? AuxCalDocument.Load(paths[1]) : new AuxCalDocument(ConvertToDecibels(product.Calibration.DeepCopy()));
        Files[Workload.Version29] = SaveToBytes(version29);
        Files[Workload.Random17] = SaveToBytes(new AuxCalDocument(Randomise(product.Calibration.DeepCopy())));
        Files[Workload.Sample] = SaveToBytes(AuxCalSample.Load());
        foreach (CalibrationParams record in product.Calibration.CalibrationParamsList)
        {
            Array.ForEach(Enum.GetValues<PatternKind>(), kind => record.GetPattern(kind).AddGainDb(0.3));
        }

        Files[Workload.AddedGain] = SaveToBytes(product);
        Files[Workload.NumPy] = ToNumPyFormat(Files[Workload.AddedGain]);
    }

    /// <summary>Creates a manifest that gives a different product name for each index.</summary>
    public static AuxCalManifest CreateManifest(int index) =>
        new()
        {
            Mission = Mission.S1A,
            Validity = DateTime.UnixEpoch,
            Generation = DateTime.UnixEpoch.AddDays(index),
            ConfigurationId = 1,
        };

    public static byte[] SaveToBytes(AuxCalDocument document)
    {
        var bytes = new MemoryStream();
        document.Save(bytes, new SaveOptions { AllowErrors = true });
        return bytes.ToArray();
    }

    /// <summary>Gives every number of a model, in the order of the file.</summary>
    public static double[] ListNumbers(AuxiliaryCalibration calibration) =>
        [
            .. calibration.CalibrationParamsList.SelectMany(record =>
                (double[])
                    [
                        record.ElevationAntennaPattern.BeamNominalNearRange,
                        record.ElevationAntennaPattern.BeamNominalFarRange,
                        record.ElevationAntennaPattern.ElevationAngleIncrement,
                        .. GetElevationNumbers(record),
                        record.AzimuthAntennaPattern.AzimuthAngleIncrement,
                        .. record.AzimuthAntennaPattern.Values,
                        record.AzimuthAntennaElementPattern.AzimuthAngleIncrement,
                        .. record.AzimuthAntennaElementPattern.Values,
                        record.AbsoluteCalibrationConstant,
                        record.NoiseCalibrationFactor,
                    ]
            ),
        ];

    private static Span<double> GetElevationNumbers(CalibrationParams record) =>
        record.ElevationAntennaPattern.ValuesDb ?? MemoryMarshal.Cast<Complex, double>(record.ElevationAntennaPattern.Values.AsSpan());

    private static byte[] ToNumPyFormat(byte[] xml)
    {
        string text = Regex.Replace(Encoding.UTF8.GetString(xml), "(<values[^>]*>)([^<]+)", FormatArray);
        return Encoding.UTF8.GetBytes(text);

        static string FormatArray(Match match)
        {
            string startTag = match.Groups[1].Value;
            string[] words = match.Groups[2].Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            return startTag + string.Join(' ', words.Select(FormatNumber));
        }

        // .NET pads an exponent to three digits, and printf to two.
        static string FormatNumber(string word)
        {
            string text = double.Parse(word, CultureInfo.InvariantCulture).ToString("e18", CultureInfo.InvariantCulture);
            return text[^3] == '0' ? text.Remove(text.Length - 3, 1) : text;
        }
    }

    private static AuxiliaryCalibration ConvertToDecibels(AuxiliaryCalibration calibration)
    {
        foreach (ElevationAntennaPattern pattern in calibration.CalibrationParamsList.Select(record => record.ElevationAntennaPattern))
        {
            pattern.ValuesDb = Array.ConvertAll(pattern.GetGainsDb(), gain => Math.Round(gain, 4));
        }

        return calibration;
    }

    private static AuxiliaryCalibration Randomise(AuxiliaryCalibration calibration)
    {
        var random = new Random(17);
        foreach (CalibrationParams record in calibration.CalibrationParamsList)
        {
            Fill(GetElevationNumbers(record));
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
