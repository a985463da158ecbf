using System.Numerics;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Editing;

/// <summary>Brings a table's curve into one pattern, which gets a new array, or stays as it is if the table is refused.</summary>
/// <param name="curve">The rows for the pattern.</param>
/// <param name="pattern">A pattern that can be interpolated.</param>
/// <param name="swath">The swath of the pattern's record.</param>
/// <param name="name">What a message calls it.</param>
/// <param name="options">The roll, and where warnings go.</param>
internal sealed class TableEdit(TableCurve curve, AntennaPattern pattern, Swath swath, string name, TableOptions options)
{
    // Angles that were summed or held in single precision miss the pattern's by less than this.
    private const double SnapInSteps = 1e-4;

    // A spreadsheet saves ten digits, which moves a gain of 150 dB by less than this.
    private const double TenDigits = 1e-7;

    // In published images, a swath begins up to 0.24 degrees inside its nominal beam, depending on the height of the terrain.
    private const double NearRangeSlack = 0.25;

    private const string NadirHint = "angle_deg counts from the pattern's centre, so subtract the roll, or name the column elevation_deg";

    private readonly double _snap = pattern.Length > 1 ? SnapInSteps * pattern.Grid.Increment : TenDigits;

    public void Replace()
    {
        var whole = new AngleRange(pattern.MinAngle, pattern.MaxAngle);
        if (!Covers(whole))
        {
            string hint =
                curve.Origin == 0 && curve.Range.From > 0 ? NadirHint
                : Math.Abs(double.RadiansToDegrees(curve.Range.To) - whole.To) < whole.To / 10 ? "they seem to be in radians"
                : "nothing is extrapolated, so add the missing rows, or give the change as offsets";
            throw new DocumentFormatException(Shortfall(whole, "as in", hint));
        }

        Write((old, value) => AreSame(old, value.GainDb) ? old : value.GainDb, ToComplex);
    }

    public void Add()
    {
        EnsureBeamIsCovered();
        Write(
            (old, offset) => offset.GainDb == 0 ? old : Arithmetic.Sum(old, offset.GainDb),
            (old, offset) =>
            {
                double factor = double.Exp10(offset.GainDb / 10);
                return offset.Phase is { } turn and not 0
                    ? old * Complex.FromPolarCoordinates(factor, turn)
                    : new Complex(old.Real * factor, old.Imaginary * factor);
            }
        );
    }

    // A value that the table only repeats keeps its bits, and so its text in the file.
    private static Complex ToComplex(Complex old, TableValue value)
    {
        var before = TableValue.Of(old);
        double phase = value.Phase ?? (old != 0 && Complex.IsFinite(old) ? old.Phase : 0);
        return value.Pair is { } pair ? (pair == old ? old : pair)
            : AreSame(before.GainDb, value.GainDb) && AreSame(Math.IEEERemainder(phase - old.Phase, Math.Tau), 0) ? old
            : Complex.FromPolarCoordinates(double.Exp10(value.GainDb / 10), phase);
    }

    private static bool AreSame(double left, double right) => left == right || Math.Abs(left - right) <= TenDigits;

    /// <summary>Refuses offsets that miss the nominal beam or the main lobe, and warns of those that cover only some of it.</summary>
    private void EnsureBeamIsCovered()
    {
        // The nominal beam moves with the antenna, so its place on the pattern is the same at every roll.
        (AngleRange beam, string part) = pattern is ElevationAntennaPattern elevation
            ? (elevation.NominalBeamAt(ElevationAntennaPattern.NominalRoll), "the nominal beam of")
            : (pattern.MainLobe, "the main lobe of");
        string atRoll = curve.Origin == 0 ? "" : $"at a roll of {Wording.Number(Math.Round(curve.Origin, 3))} degrees, ";
        if (curve.Range.From > beam.To || curve.Range.To < beam.From)
        {
            string hint =
                curve.Origin == 0 && curve.Range.From > pattern.MaxAngle ? NadirHint
                : curve.Origin != 0 && curve.Range.To < pattern.MinAngle ? "elevation_deg counts from nadir, and angle_deg from the centre"
                : $"{atRoll}the table lies wholly outside it, so it may be meant for another swath";
            throw new DocumentFormatException(Shortfall(beam, "for", hint, part));
        }

        if (curve.Range.From > pattern.MaxAngle || curve.Range.To < pattern.MinAngle)
        {
            Warn(Shortfall(new AngleRange(pattern.MinAngle, pattern.MaxAngle), "as in", $"{atRoll}the table lies wholly outside it"));
        }

        // A table on the pattern's own angles may end just inside the beam.
        AngleRange needed = pattern is ElevationAntennaPattern ? ImagedPartOf(beam) : beam;
        double[] inside = Array.FindAll(pattern.GetAngles(), angle => angle >= needed.From && angle <= needed.To);
        if (inside.Length > 0 && !Covers(new AngleRange(inside[0], inside[^1])))
        {
            Warn(Shortfall(beam, "for", $"{atRoll}the table covers less, and its end values hold beyond it", part));
        }
    }

    /// <summary>A table that comes with a roll was measured in an image, which need not show all of the nominal beam.</summary>
    private AngleRange ImagedPartOf(AngleRange beam)
    {
        if (options is { HasRoll: false, RollFrom: null })
        {
            return beam;
        }

        AngleRange usual = beam with { From = beam.From + NearRangeSlack };
        return options.RollFrom?.FindAnglesAlwaysShown(swath) is { } shown
            ? new AngleRange(Math.Max(usual.From, shown.From), Math.Min(usual.To, shown.To))
            : usual;
    }

    private bool Covers(AngleRange range) => curve.Range.From <= range.From + _snap && curve.Range.To >= range.To - _snap;

    private void Write(Func<double, TableValue, double> inDb, Func<Complex, TableValue, Complex> asComplex)
    {
        TableValue[] values = [.. pattern.GetAngles().Select(angle => curve.At(angle, _snap))];
        if (pattern is ElevationAntennaPattern { HasPhase: true } complex)
        {
            complex.Values = [.. complex.Values.Zip(values, asComplex)];
            return;
        }

        if (Array.Exists(values, value => value.Phase is not (null or 0)))
        {
            Warn(
                curve.FindingAt(
                    isStart: true,
                    TableRules.UnusedPhase,
                    $"the table's phase is not used, since the {name} holds only gains in dB"
                )
            );
        }

        pattern.Decibels = [.. pattern.Decibels!.Zip(values, inDb)];
    }

    private void Warn(Finding fault) =>
        options.OnWarning?.Invoke(
            WriteRules.Warning(fault.Path, fault.Rule, fault.Message) with
            {
                Line = fault.Line,
                Column = fault.Column,
            }
        );

    private Finding Shortfall(AngleRange needed, string relation, string hint, string? part = null) =>
        curve.FindingAt(
            isStart: curve.Range.From > needed.From + _snap,
            TableRules.Coverage,
            $"found angles from {Degrees(curve.Range)}, expected {Degrees(needed)} degrees {relation} {$"{part} the".TrimStart()} {name}; {hint}"
        );

    // As the table counts them.
    private string Degrees(AngleRange range) =>
        string.Join(" to ", new[] { range.From, range.To }.Select(angle => Wording.Number(Math.Round(angle + curve.Origin, 6) + 0)));
}
