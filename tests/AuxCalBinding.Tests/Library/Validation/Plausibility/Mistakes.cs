using System.Numerics;
using AuxCalBinding.Model;

namespace AuxCalBinding.Tests.Library.Validation.Plausibility;

/// <summary>A slip that a script could make in a record, and words that the warning about it should have.</summary>
internal sealed record Mistake(string Name, string Words, Action<CalibrationParams, AuxiliaryCalibration> MakeFrom)
{
    public Mistake(string name, string words, Action<CalibrationParams> make)
        : this(name, words, (record, _) => make(record)) { }

    public bool NeedsPhase { get; init; }

    public bool NeedsSteering { get; init; }

    public bool AppliesTo(CalibrationParams record) =>
        (!NeedsPhase || record.ElevationAntennaPattern.HasPhase)
        && (!NeedsSteering || Modes.IsSteered(record.Swath))
        && record.AzimuthAntennaPattern.Length > 3;
}

internal static class Mistakes
{
    public static readonly Mistake[] All =
    [
        Pairs("elevation: zeros", "only zeros", _ => 0),
        Pairs("elevation: dB as I", "in dB", value => 10 * Math.Log10(value.Magnitude)),
        Pairs("elevation: dB and phase", "in dB", value => new Complex(10 * Math.Log10(value.Magnitude), value.Phase)),
        Pairs("elevation: magnitude and phase", "magnitude and phase", value => new Complex(value.Magnitude, value.Phase)),
        new("elevation: normalised", "normalised", record => Gains(record, (gain, peak) => gain - peak)),
        new("elevation: 10^(dB/20)", "half the usual", record => Gains(record, (gain, _) => gain / 2)),
        new("elevation: squared", "twice the usual", record => Gains(record, (gain, _) => gain * 2)),
        new("elevation: times 1000", "wrong factor", record => Gains(record, (gain, _) => gain + 30)),
        new("elevation: times 10", "wrong factor", record => Gains(record, (gain, _) => gain + 10)),
        new("elevation: flat", "same gain", record => Gains(record, (_, peak) => peak)),
        new("elevation: one value lost", "neighbours", record => Gains(record, (gain, peak) => gain == peak ? 0 : gain)),
        new("elevation: reversed", "reversed", record => Rearrange(record, Enumerable.Reverse)),
        new("elevation: 100 values cropped", "cropped", record => Rearrange(record, places => places.Skip(100))),
        new("elevation: 24 values cropped", "cropped", record => Rearrange(record, places => places.SkipLast(24))),
        new("elevation: every other value", "increment", record => Rearrange(record, places => places.Where(place => place % 2 == 0))),
        new(
            "elevation: increment in radians",
            "radians",
            record => record.ElevationAntennaPattern.ElevationAngleIncrement *= Math.PI / 180
        ),
        new("elevation: increment times 10", "ten times", record => record.ElevationAntennaPattern.ElevationAngleIncrement *= 10),
        new("ranges: in radians", "radians", record => Ranges(record, double.DegreesToRadians)),
        new("ranges: from the centre", "from the centre", record => Ranges(record, angle => angle - 29.45)),
        new(
            "ranges: incidence angles",
            "incidence",
            record => Ranges(record, angle => double.AsinPi(double.SinPi(angle / 180) / 0.9) * 180)
        ),
        .. InAzimuth("azimuth", record => record.AzimuthAntennaPattern.Values, ScalarField.All[3], needsSteering: false),
        .. InAzimuth("element", record => record.AzimuthAntennaElementPattern.Values, ScalarField.All[4], needsSteering: true),
        new("noise factor: negative", "in dB", record => record.NoiseCalibrationFactor = -1.5),
        new("absolute constant: 0 dB", "in dB", record => record.AbsoluteCalibrationConstant = 0),
    ];

    /// <summary>These leave a pattern or a number that could be right, taken alone.</summary>
    public static readonly Mistake[] Subtle =
    [
        Pairs("elevation: conjugated", "conjugated", Complex.Conjugate),
        Pairs("elevation: I and Q swapped", "I and Q seem to be swapped", value => new Complex(value.Imaginary, value.Real)),
        Pairs("elevation: negated", "opposite sign", value => -value),
        Pairs("elevation: phase lost", "phase seems to be lost", value => value.Magnitude),
        Pairs(
            "elevation: degrees for radians",
            "taken for radians",
            value => Complex.FromPolarCoordinates(value.Magnitude, double.RadiansToDegrees(value.Phase))
        ),
        Pairs("elevation: turned by 0.5 rad", "0.5 rad", value => value * Complex.FromPolarCoordinates(1, 0.5)),
        new("elevation: one sign wrong", "wrong sign", record => record.ElevationAntennaPattern.Values[Middle(record)] *= -1)
        {
            NeedsPhase = true,
        },
        new("elevation: times 2", "wrong factor", record => Gains(record, (gain, _) => gain + 3.0103)),
        new("elevation: 1.5 dB too high", "1.5 dB", record => Gains(record, (gain, _) => gain + 1.5)),
        new("elevation: one value 1 dB off", "mistyped", record => Gains(record, (gain, peak) => gain == peak ? gain + 1 : gain)),
        new("elevation: one-way at its level", "one-way", record => Gains(record, (gain, peak) => (gain + peak) / 2)),
        new("elevation: shifted by one place", "shifted", record => Rearrange(record, places => places.Skip(1).Append(0))),
        new("elevation: increment 2% off", "increment", record => record.ElevationAntennaPattern.ElevationAngleIncrement *= 1.02),
        new(
            "elevation: of another polarisation",
            "taken from|swapped",
            (record, from) => record.ElevationAntennaPattern = OtherPolarisation(record, from).ElevationAntennaPattern
        ),
        new(
            "elevation: of another swath",
            "that of|taken from",
            (record, from) => record.ElevationAntennaPattern = OtherSwath(record, from).ElevationAntennaPattern
        ),
        new("ranges: 0.5 degrees off", "nominal beam", record => Ranges(record, angle => angle + 0.5)),
        new(
            "azimuth: of another polarisation",
            "taken from|swapped",
            (record, from) => record.AzimuthAntennaPattern = OtherPolarisation(record, from).AzimuthAntennaPattern
        ),
        new(
            "azimuth: placeholder",
            "placeholder",
            record => record.AzimuthAntennaPattern = new() { AzimuthAngleIncrement = 180, Values = [1, 1, 1] }
        ),
        new("azimuth: reversed", "reversed", record => Array.Reverse(record.AzimuthAntennaPattern.Values)),
        new("azimuth: increment 10% off", "increment", record => record.AzimuthAntennaPattern.AzimuthAngleIncrement *= 1.1),
        new("element: reversed", "reversed", record => Array.Reverse(record.AzimuthAntennaElementPattern.Values)) { NeedsSteering = true },
        new("noise factor: decimal point lost", "decimal point", record => record.NoiseCalibrationFactor *= 1e6),
        new("noise factor: squared", "squared", record => record.NoiseCalibrationFactor *= record.NoiseCalibrationFactor),
        new("absolute constant: times 10", "decimal point", record => record.AbsoluteCalibrationConstant *= 10),
    ];

    private static int Middle(CalibrationParams record) =>
        record.ElevationAntennaPattern.NominalBeamAt(29.45) is var beam ? 300 + (int)((beam.From + beam.To) / 0.1) : 0;

    private static CalibrationParams OtherPolarisation(CalibrationParams record, AuxiliaryCalibration from) =>
        from[
            record.Swath,
            record.Polarisation switch
            {
                Polarisation.HH => Polarisation.VV,
                Polarisation.VV => Polarisation.HH,
                Polarisation.HV => Polarisation.VH,
                _ => Polarisation.HV,
            }
        ]
            .DeepCopy();

    private static CalibrationParams OtherSwath(CalibrationParams record, AuxiliaryCalibration from) =>
        from.RecordsOf(Modes.Of(record.Swath))
            .Last(other => other.Swath != record.Swath && other.Polarisation == record.Polarisation)
            .DeepCopy();

    private static IEnumerable<Mistake> InAzimuth(
        string name,
        Func<CalibrationParams, double[]> of,
        ScalarField increment,
        bool needsSteering
    )
    {
        Mistake[] mistakes =
        [
            Each("linear", "linear", gain => Math.Pow(10, gain / 10)),
            Each("zeros", "never filled", _ => 0),
            Each("no minus signs", "minus signs", gain => -gain),
            Each("not normalised", "normalised", gain => gain + 3),
            Each("one-way", "one-way", gain => gain / 2),
            Each("20 log10", "20 log10", gain => gain * 2),
            new($"{name}: shifted by a quarter", "shifted", record => Rotate(of(record))),
            new(
                $"{name}: increment in radians",
                "radians",
                record => increment.SetValue(record, double.DegreesToRadians(increment.GetValue(record)))
            ),
        ];
        return mistakes.Select(mistake => mistake with { NeedsSteering = needsSteering });

        Mistake Each(string what, string words, Func<double, double> change) =>
            new($"{name}: {what}", words, record => Array.ConvertAll(of(record), change.Invoke).CopyTo(of(record), 0));

        static void Rotate(double[] values) =>
            values.Skip(values.Length / 4).Concat(values.Take(values.Length / 4)).ToArray().CopyTo(values, 0);
    }

    private static Mistake Pairs(string name, string words, Func<Complex, Complex> change) =>
        new(name, words, record => record.ElevationAntennaPattern.Values = [.. record.ElevationAntennaPattern.Values.Select(change)])
        {
            NeedsPhase = true,
        };

    private static void Gains(CalibrationParams record, Func<double, double, double> change)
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
                .. pattern.Values.Zip(
                    gains,
                    (value, gain) => Complex.FromPolarCoordinates(Math.Pow(10, gain / 10), isFlat ? 0 : value.Phase)
                ),
            ];
        }
        else
        {
            pattern.ValuesDb = gains;
        }
    }

    private static void Rearrange(CalibrationParams record, Func<IEnumerable<int>, IEnumerable<int>> choose)
    {
        ElevationAntennaPattern pattern = record.ElevationAntennaPattern;
        int[] places = [.. choose(Enumerable.Range(0, pattern.Length))];
        if (pattern.HasPhase)
        {
            pattern.Values = [.. places.Select(place => pattern.Values[place])];
        }
        else
        {
            pattern.ValuesDb = [.. places.Select(place => pattern.ValuesDb[place])];
        }
    }

    private static void Ranges(CalibrationParams record, Func<double, double> change)
    {
        ElevationAntennaPattern pattern = record.ElevationAntennaPattern;
        (pattern.BeamNominalNearRange, pattern.BeamNominalFarRange) = (
            change(pattern.BeamNominalNearRange),
            change(pattern.BeamNominalFarRange)
        );
    }
}
