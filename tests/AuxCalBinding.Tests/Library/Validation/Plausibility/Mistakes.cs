using System.Numerics;
using AuxCalBinding.Model;

namespace AuxCalBinding.Tests.Library.Validation.Plausibility;

/// <summary>The mistakes that the tests make on purpose, to see whether the rules find and name them.</summary>
internal static class Mistakes
{
    /// <summary>These mistakes can be recognised in one product, without its predecessor.</summary>
    public static readonly Mistake[] Obvious =
    [
        InComplexValues("elevation: zeros", "only zeros", _ => 0),
        InComplexValues("elevation: dB as I", "in dB", value => 10 * Math.Log10(value.Magnitude)),
        InComplexValues("elevation: dB and phase", "in dB", value => new Complex(10 * Math.Log10(value.Magnitude), value.Phase)),
        InComplexValues("elevation: magnitude and phase", "magnitude and phase", value => new Complex(value.Magnitude, value.Phase)),
        new("elevation: normalised", "normalised", record => ChangeGains(record, (gain, peak) => gain - peak)),
        new("elevation: 10^(dB/20)", "half the usual", record => ChangeGains(record, (gain, _) => gain / 2)),
        new("elevation: squared", "twice the usual", record => ChangeGains(record, (gain, _) => gain * 2)),
        new("elevation: times 1000", "wrong factor", record => ChangeGains(record, (gain, _) => gain + 30)),
        new("elevation: times 10", "wrong factor", record => ChangeGains(record, (gain, _) => gain + 10)),
        new("elevation: flat", "same gain", record => ChangeGains(record, (_, peak) => peak)),
        new("elevation: one value lost", "neighbours", record => ChangeGains(record, (gain, peak) => gain == peak ? 0 : gain)),
        new("elevation: reversed", "reversed", record => SelectValues(record, Enumerable.Reverse)),
        new("elevation: 100 values cropped", "cropped", record => SelectValues(record, indexes => indexes.Skip(100))),
        new("elevation: 24 values cropped", "cropped", record => SelectValues(record, indexes => indexes.SkipLast(24))),
        new("elevation: every other value", "increment", record => SelectValues(record, indexes => indexes.Where(index => index % 2 == 0))),
        new("elevation: increment in radians", "radians", record =>
            record.ElevationAntennaPattern.ElevationAngleIncrement *= Math.PI / 180
        ),
        new("elevation: increment times 10", "ten times", record => record.ElevationAntennaPattern.ElevationAngleIncrement *= 10),
        new("ranges: in radians", "radians", record => ChangeRanges(record, double.DegreesToRadians)),
        new("ranges: from the centre", "from the centre", record => ChangeRanges(record, angle => angle - 29.45)),
        new("ranges: incidence angles", "incidence", record =>
            ChangeRanges(record, angle => double.AsinPi(double.SinPi(angle / 180) / 0.9) * 180)
        ),
        .. InAzimuthPattern("azimuth", record => record.AzimuthAntennaPattern.Values, ScalarField.AzimuthIncrement, needsSteering: false),
        .. InAzimuthPattern(
            "element",
            record => record.AzimuthAntennaElementPattern.Values,
            ScalarField.AzimuthElementIncrement,
            needsSteering: true
        ),
        new("noise factor: negative", "in dB", record => record.NoiseCalibrationFactor = -1.5),
        new("absolute constant: 0 dB", "in dB", record => record.AbsoluteCalibrationConstant = 0),
    ];

    /// <summary>These mistakes leave a pattern or a number that could be right, so most show only against the previous product.</summary>
    public static readonly Mistake[] Subtle =
    [
        InComplexValues("elevation: conjugated", "conjugated", Complex.Conjugate),
        InComplexValues("elevation: I and Q swapped", "I and Q seem to be swapped", value => new Complex(value.Imaginary, value.Real)),
        InComplexValues("elevation: negated", "opposite sign", value => -value),
        InComplexValues("elevation: phase lost", "phase seems to be lost", value => value.Magnitude),
        InComplexValues("elevation: degrees for radians", "taken for radians", value =>
            Complex.FromPolarCoordinates(value.Magnitude, double.RadiansToDegrees(value.Phase))
        ),
        InComplexValues("elevation: turned by 0.5 rad", "0.5 rad", value => value * Complex.FromPolarCoordinates(1, 0.5)),
        new("elevation: one sign wrong", "wrong sign", record => record.ElevationAntennaPattern.Values[IndexOfBeamCentre(record)] *= -1)
        {
            NeedsPhase = true,
        },
        new("elevation: times 2", "wrong factor", record => ChangeGains(record, (gain, _) => gain + 3.0103)),
        new("elevation: 1.5 dB too high", "1.5 dB", record => ChangeGains(record, (gain, _) => gain + 1.5)),
        new("elevation: one value 1 dB off", "mistyped", record => ChangeGains(record, (gain, peak) => gain == peak ? gain + 1 : gain)),
        new("elevation: one-way at its level", "one-way", record => ChangeGains(record, (gain, peak) => (gain + peak) / 2)),
        new("elevation: shifted by one place", "shifted", record => SelectValues(record, indexes => indexes.Skip(1).Append(0))),
        new("elevation: increment 2% off", "increment", record => record.ElevationAntennaPattern.ElevationAngleIncrement *= 1.02),
        new("elevation: of another polarisation", "taken from|swapped", (record, original) =>
            record.ElevationAntennaPattern = CopyOtherPolarisation(record, original).ElevationAntennaPattern
        ),
        new("elevation: of another swath", "that of|taken from", (record, original) =>
            record.ElevationAntennaPattern = CopyOtherSwath(record, original).ElevationAntennaPattern
        ),
        new("ranges: 0.5 degrees off", "nominal beam", record => ChangeRanges(record, angle => angle + 0.5)),
        new("azimuth: of another polarisation", "taken from|swapped", (record, original) =>
            record.AzimuthAntennaPattern = CopyOtherPolarisation(record, original).AzimuthAntennaPattern
        ),
        new("azimuth: placeholder", "placeholder", record =>
            record.AzimuthAntennaPattern = new() { AzimuthAngleIncrement = 180, Values = [1, 1, 1] }
        ),
        new("azimuth: reversed", "reversed", record => Array.Reverse(record.AzimuthAntennaPattern.Values)),
        new("azimuth: increment 10% off", "increment", record => record.AzimuthAntennaPattern.AzimuthAngleIncrement *= 1.1),
        new("element: reversed", "reversed", record => Array.Reverse(record.AzimuthAntennaElementPattern.Values)) { NeedsSteering = true },
        new("noise factor: decimal point lost", "decimal point", record => record.NoiseCalibrationFactor *= 1e6),
        new("noise factor: squared", "squared", record => record.NoiseCalibrationFactor *= record.NoiseCalibrationFactor),
        new("absolute constant: times 10", "decimal point", record => record.AbsoluteCalibrationConstant *= 10),
    ];

    // The patterns have 601 values at steps of 0.05 degrees, so the value at the centre has the index 300.
    private static int IndexOfBeamCentre(CalibrationParams record)
    {
        AngleRange beam = record.ElevationAntennaPattern.NominalBeamAt(29.45);
        return 300 + (int)((beam.From + beam.To) / 2 / 0.05);
    }

    private static CalibrationParams CopyOtherPolarisation(CalibrationParams record, AuxiliaryCalibration original)
    {
        Polarisation opposite = record.Polarisation switch
        {
            Polarisation.HH => Polarisation.VV,
            Polarisation.VV => Polarisation.HH,
            Polarisation.HV => Polarisation.VH,
            _ => Polarisation.HV,
        };
        return original[record.Swath, opposite].DeepCopy();
    }

    private static CalibrationParams CopyOtherSwath(CalibrationParams record, AuxiliaryCalibration original) =>
        original
            .RecordsOf(SwathModes.GetMode(record.Swath))
            .Last(other => other.Swath != record.Swath && other.Polarisation == record.Polarisation)
            .DeepCopy();

    private static IEnumerable<Mistake> InAzimuthPattern(
        string name,
        Func<CalibrationParams, double[]> getValues,
        ScalarField increment,
        bool needsSteering
    )
    {
        Mistake[] mistakes =
        [
            InEachValue("linear", "linear", gain => Math.Pow(10, gain / 10)),
            InEachValue("zeros", "never filled", _ => 0),
            InEachValue("no minus signs", "minus signs", gain => -gain),
            InEachValue("not normalised", "normalised", gain => gain + 3),
            InEachValue("one-way", "one-way", gain => gain / 2),
            InEachValue("20 log10", "20 log10", gain => gain * 2),
            new($"{name}: shifted by a quarter", "shifted", record => Rotate(getValues(record))),
            new($"{name}: increment in radians", "radians", record =>
                increment.SetValue(record, double.DegreesToRadians(increment.GetValue(record)))
            ),
        ];
        return mistakes.Select(mistake => mistake with { NeedsSteering = needsSteering });

        Mistake InEachValue(string what, string expectedText, Func<double, double> change) =>
            new($"{name}: {what}", expectedText, record => Array.ConvertAll(getValues(record), change.Invoke).CopyTo(getValues(record), 0));

        static void Rotate(double[] values) =>
            values.Skip(values.Length / 4).Concat(values.Take(values.Length / 4)).ToArray().CopyTo(values, 0);
    }

    private static Mistake InComplexValues(string name, string expectedText, Func<Complex, Complex> change) =>
        new(name, expectedText, record => record.ElevationAntennaPattern.Values = [.. record.ElevationAntennaPattern.Values.Select(change)])
        {
            NeedsPhase = true,
        };

    /// <summary>Replaces each elevation gain in dB by a function of that gain and of the peak.</summary>
    private static void ChangeGains(CalibrationParams record, Func<double, double, double> change)
    {
        ElevationAntennaPattern pattern = record.ElevationAntennaPattern;
        double[] old = pattern.GetGainsDb();
        double peak = old.Max();
        double[] gains = [.. old.Select(gain => change(gain, peak))];
        if (pattern.HasPhase)
        {
            // A flat pattern is exactly flat only without a phase.
            bool isFlat = gains.Min() == gains.Max();
            pattern.Values =
            [
                .. pattern.Values.Zip(gains, (value, gain) =>
                    Complex.FromPolarCoordinates(Math.Pow(10, gain / 10), isFlat ? 0 : value.Phase)
                ),
            ];
        }
        else
        {
            pattern.ValuesDb = gains;
        }
    }

    /// <summary>Rebuilds the elevation pattern from the values at the chosen indexes.</summary>
    private static void SelectValues(CalibrationParams record, Func<IEnumerable<int>, IEnumerable<int>> choose)
    {
        ElevationAntennaPattern pattern = record.ElevationAntennaPattern;
        int[] indexes = [.. choose(Enumerable.Range(0, pattern.Length))];
        if (pattern.HasPhase)
        {
            pattern.Values = [.. indexes.Select(index => pattern.Values[index])];
        }
        else
        {
            pattern.ValuesDb = [.. indexes.Select(index => pattern.ValuesDb[index])];
        }
    }

    private static void ChangeRanges(CalibrationParams record, Func<double, double> change)
    {
        ElevationAntennaPattern pattern = record.ElevationAntennaPattern;
        pattern.BeamNominalNearRange = change(pattern.BeamNominalNearRange);
        pattern.BeamNominalFarRange = change(pattern.BeamNominalFarRange);
    }
}
