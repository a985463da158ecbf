using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding;

// The hand-written part of the generated class. It stores the values, which are complex in version 2.10 and gains in dB in 2.9.
[JsonConverter(typeof(ElevationAntennaPatternJsonConverter))]
public sealed partial class ElevationAntennaPattern : AntennaPattern
{
    /// <summary>The roll at the reference height, in degrees, in every published AUX_INS product that we know.</summary>
    internal const double NominalRoll = 29.45;

    /// <summary>How far an imaged swath reaches beyond its nominal beam, in degrees.</summary>
    internal const double SwathOverhang = 1;

    // An angle that exceeds the table only beyond this many decimals has a rounding error, and counts as inside the table.
    private const int AngleDecimals = 11;

    // At most one of these two arrays is set, and that decides the version of the pattern.
    private Complex[]? _values;
    private double[]? _valuesDb;

    /// <summary>
    /// An odd number of complex, linear gains, from the lowest angle to the highest. The gain in dB is 10 log10 of the magnitude.
    /// Setting values drops <see cref="ValuesDb"/>, but setting an empty array does not, so an initialiser may set both in any order.
    /// </summary>
    /// <exception cref="InvalidOperationException">The pattern is of version 2.9; see <see cref="ValuesDb"/>.</exception>
    public required Complex[] Values
    {
        get =>
            HasPhase
                ? _values!
                : throw new InvalidOperationException(
                    "This elevation pattern is of version 2.9, which holds only gains in dB: no complex values and no phase. "
                        + "Use ValuesDb or GainDbAt."
                );
        set
        {
            if (HasPhase || value is { Length: > 0 })
            {
                _values = value;
                _valuesDb = null;
            }
        }
    }

    /// <summary>
    /// For version 2.9, the gains in dB exactly as written; null for 2.10. Setting gains drops the complex <see cref="Values"/>,
    /// but setting null or an empty array does not.
    /// </summary>
    public double[]? ValuesDb
    {
        get => _valuesDb;
        set
        {
            if (value is null)
            {
                _valuesDb = null;
            }
            else if (value.Length > 0 || _values is not { Length: > 0 })
            {
                _values = null;
                _valuesDb = value;
            }
        }
    }

    /// <summary>Whether the values are complex, as in version 2.10.</summary>
    public bool HasPhase => _valuesDb is null;

    internal override AngleGrid Grid => new(_valuesDb?.Length ?? Values.Length, ElevationAngleIncrement);

    internal override double[]? StoredDecibels
    {
        get => ValuesDb;
        set => ValuesDb = value;
    }

    internal override ReadOnlySpan<double> StoredNumbers => _valuesDb ?? MemoryMarshal.Cast<Complex, double>(_values.AsSpan());

    internal override bool HasValues => _values is not null || _valuesDb is not null;

    internal override string? UnitsOfValues
    {
        get => ValuesUnits;
        set => ValuesUnits = value;
    }

    /// <summary>The name under which the generated code for version 2.9 reads and writes <see cref="ValuesUnits"/>.</summary>
    internal string? ValuesDbUnits
    {
        get => ValuesUnits;
        set => ValuesUnits = value;
    }

    /// <summary>Makes a pattern by sampling a function.</summary>
    /// <param name="nearRange">The elevation angle at which the beam nominally begins, in degrees.</param>
    /// <param name="farRange">The elevation angle at which it nominally ends, in degrees.</param>
    /// <param name="length">The number of values, which must be odd.</param>
    /// <param name="increment">Degrees from one value to the next.</param>
    /// <param name="valueAt">Gives the complex, linear gain at an angle in degrees from the centre.</param>
    public static ElevationAntennaPattern FromFunction(
        double nearRange,
        double farRange,
        int length,
        double increment,
        Func<double, Complex> valueAt
    ) =>
        new()
        {
            BeamNominalNearRange = nearRange,
            BeamNominalFarRange = farRange,
            ElevationAngleIncrement = increment,
            Values = AngleGrid.Sample(length, increment, valueAt),
        };

    /// <summary>Makes a pattern of version 2.9.</summary>
    /// <param name="nearRange">The elevation angle at which the beam nominally begins, in degrees.</param>
    /// <param name="farRange">The elevation angle at which it nominally ends, in degrees.</param>
    /// <param name="increment">Degrees from one value to the next.</param>
    /// <param name="valuesDb">An odd number of gains in dB.</param>
    public static ElevationAntennaPattern FromDb(double nearRange, double farRange, double increment, double[] valuesDb) =>
        new()
        {
            BeamNominalNearRange = nearRange,
            BeamNominalFarRange = farRange,
            ElevationAngleIncrement = increment,
            Values = [],
            ValuesDb = valuesDb ?? throw new ArgumentNullException(nameof(valuesDb)),
        };

    /// <summary>Interpolates I and Q linearly at an angle in degrees from the centre.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The angle is outside the table; nothing is extrapolated.</exception>
    /// <exception cref="InvalidOperationException">The pattern is of version 2.9, is empty, or has no positive increment.</exception>
    public Complex ValueAt(double angle) => Interpolate(Grid.Locate(angle));

    /// <summary>Interpolates I and Q at many angles in degrees from the centre, without allocating.</summary>
    /// <inheritdoc cref="ValueAt(double)" path="/exception"/>
    public void ValueAt(ReadOnlySpan<double> angles, Span<Complex> values) =>
        InterpolateEach(this, angles, values, HasPhase ? BlockInterpolator.GetValues : null, static (pattern, at) =>
            pattern.Interpolate(at)
        );

    /// <summary>Gives the phase of <see cref="ValueAt(double)"/> in radians, from -pi to pi.</summary>
    /// <inheritdoc cref="ValueAt(double)" path="/exception"/>
    public double PhaseAt(double angle) => ValueAt(angle).Phase;

    /// <summary>Gives the phase in radians at many angles in degrees from the centre, without allocating.</summary>
    /// <remarks>Each phase is within 1e-12 radians of <see cref="PhaseAt(double)"/>, and equals it at the table's own angles.</remarks>
    /// <inheritdoc cref="ValueAt(double)" path="/exception"/>
    public void PhaseAt(ReadOnlySpan<double> angles, Span<double> phases) =>
        InterpolateEach(this, angles, phases, HasPhase ? BlockInterpolator.GetPhases : null, static (pattern, at) =>
            pattern.Interpolate(at).Phase
        );

    /// <summary>Interpolates the gain in dB in a direction from the satellite.</summary>
    /// <param name="elevationAngle">Degrees from nadir.</param>
    /// <param name="roll">The elevation angle of the table's centre, in degrees: an image's own, or that of the steering law.</param>
    /// <exception cref="ArgumentOutOfRangeException">The direction is outside the table; nothing is extrapolated.</exception>
    /// <exception cref="InvalidOperationException">The table is empty, or its increment is not positive.</exception>
    public double GainDbAtElevation(double elevationAngle, double roll) => GainDbAt(ToAngleFromCentre(elevationAngle, roll));

    /// <summary>Interpolates I and Q in a direction from the satellite.</summary>
    /// <inheritdoc cref="GainDbAtElevation" path="/param"/>
    /// <inheritdoc cref="ValueAt(double)" path="/exception"/>
    public Complex ValueAtElevation(double elevationAngle, double roll) => ValueAt(ToAngleFromCentre(elevationAngle, roll));

    /// <summary>
    /// Gives the nominal near and far range minus a roll, in degrees from the centre. The ranges are stated for the reference
    /// angle, 29.45, and the beam moves with the antenna. So pass that angle to get the part of the table that images use at any roll.
    /// </summary>
    public AngleRange NominalBeamAt(double roll) => new(BeamNominalNearRange - roll, BeamNominalFarRange - roll);

    /// <summary>
    /// Shares the array of another pattern, and so takes its version. Unlike the setters, this also accepts an empty array.
    /// </summary>
    internal void TakeValuesOf(ElevationAntennaPattern source)
    {
        _values = source._values;
        _valuesDb = source._valuesDb;
    }

    /// <summary>The part of the table that images use at the nominal roll.</summary>
    internal AngleRange GetImagedAngles() =>
        new(BeamNominalNearRange - NominalRoll - SwathOverhang, BeamNominalFarRange - NominalRoll + SwathOverhang);

    private protected override double InterpolateGain((int Index, double Fraction) at) =>
        HasPhase ? PatternMath.GetGainDb(Interpolate(at)) : base.InterpolateGain(at);

    private protected override void ApplyGainDb(double gainDb)
    {
        if (!HasPhase)
        {
            base.ApplyGainDb(gainDb);
            return;
        }

        double factor = double.Exp10(gainDb / 10);
        Values = Array.ConvertAll(Values, value => new Complex(value.Real * factor, value.Imaginary * factor));
    }

    // The table is centred on the antenna's roll, which the file does not hold.
    private double ToAngleFromCentre(double elevationAngle, double roll)
    {
        double angle = elevationAngle - roll;
        bool isInTable = Math.Round(Math.Abs(angle) - MaxAngle, AngleDecimals) <= 0;

        // A table that cannot be interpolated gets its own error when it is evaluated.
        if (isInTable || !Grid.CanInterpolate)
        {
            return angle;
        }

        string range = FormattableString.Invariant($"from {roll + MinAngle:0.###} to {roll + MaxAngle:0.###} degrees");
        throw new ArgumentOutOfRangeException(
            nameof(elevationAngle),
            FormattableString.Invariant(
                $"The elevation angle {elevationAngle} is outside the pattern, which at the roll {roll:0.###} reaches {range}."
            )
        );
    }

    private Complex Interpolate((int Index, double Fraction) at)
    {
        Complex from = Values[at.Index];
        return at.Fraction == 0
            ? from
            : new Complex(
                PatternMath.Interpolate(from.Real, Values[at.Index + 1].Real, at.Fraction),
                PatternMath.Interpolate(from.Imaginary, Values[at.Index + 1].Imaginary, at.Fraction)
            );
    }

    partial void OnDeepCopy(ElevationAntennaPattern copy)
    {
        copy._values = _values?[..];
        copy._valuesDb = _valuesDb?[..];
    }
}
