using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Plotting;

/// <summary>New minus old, within each record's beam. A swath has a panel for each thing that changed, and a polarisation has one pen.</summary>
internal static class DifferenceFigure
{
    // Writing a value with four digits, as published products do, moves it by less than these.
    private const double RoundingDb = 0.005;
    private const double RoundingPhase = 0.001;

    private static readonly double Roll = RollSteering.Nominal.ReferenceAngle;

    // The polarisations often change alike, and must still show through each other.
    private static readonly double[]?[] Dashes = [null, [6, 3], [1.5, 2], [6, 2, 1.5, 2]];

    private static readonly Quantity[] Quantities =
    [
        new("elevation gain", PatternKind.Elevation, Panel.FromNadir),
        new("elevation phase", PatternKind.Elevation, Panel.FromNadir, IsPhase: true),
        new("azimuth pattern", PatternKind.Azimuth, Panel.AlongTrack),
        new("element pattern", PatternKind.Element, Panel.Steering),
    ];

    public static Figure Of(string oldName, string newName, (CalibrationParams Old, CalibrationParams New)[] pairs)
    {
        Curve[] all = [.. Quantities.SelectMany(_ => pairs, (quantity, pair) => Curve.Of(quantity, pair.Old, pair.New))];
        Curve[] changed = Array.FindAll(all, curve => curve.Exceeds(0));
        Curve[] shown = Array.FindAll(changed, curve => curve.Exceeds(curve.Quantity.IsPhase ? RoundingPhase : RoundingDb))
            is { Length: > 0 } visible
            ? visible
            : changed;
        bool isOneSwath = shown.DistinctBy(curve => curve.Record.Swath).Count() == 1;
        Dictionary<string, Pen> pens = Pen.ForEach(shown.OrderBy(curve => curve.Record.Polarisation).Select(LabelOf))
            .Values.Select((pen, index) => pen with { Dashes = Dashes[index], Thickness = 1.6 })
            .ToDictionary(pen => pen.Label);
        Panel[] panels = [.. shown.GroupBy(curve => (curve.Quantity, curve.Record.Swath)).Select(curves => Draw([.. curves]))];

        Curve[] failed = Array.FindAll(all, curve => curve.IsIncomparable);
        int unchanged = pairs.Length - shown.Concat(failed).DistinctBy(curve => curve.Record).Count();
        string[] remarks =
        [
            .. unchanged == 0 ? [] : (string[])[$"{unchanged} unchanged in the beam"],
            .. failed.GroupBy(curve => curve.Record, (record, curves) => $"{record}: {curves.First().Quantity.Name} not comparable"),
        ];
        string rounding =
            shown.Length == changed.Length
                ? ""
                : $"; changes below {Wording.Number(RoundingDb)} dB or {Wording.Number(RoundingPhase)} rad are left out";
        return new Figure(
            newName,
            $"less {oldName}, at a roll of {Wording.Number(Roll)} degrees{rounding}",
            panels.Length > 0 ? panels : [new Panel("Nominal beams and main lobes", "", "") { IfEmpty = "no change to draw" }],
            [.. pens.Values, .. remarks.Select(remark => new Pen(remark, OxyPlot.OxyColors.Transparent))]
        )
        {
            HasLegendFirst = true,
        };

        string LabelOf(Curve curve) => isOneSwath ? $"{curve.Record}" : $"{curve.Record.Polarisation}";

        Panel Draw(Curve[] curves)
        {
            Quantity quantity = curves[0].Quantity;
            string records = $"{curves[0].Record.Swath} {string.Join(", ", curves.Select(curve => curve.Record.Polarisation).Order())}";
            var panel = new Panel($"{records}: {quantity.Name}", quantity.Axis, quantity.IsPhase ? Panel.PhaseChange : Panel.GainChange)
            {
                ShowsChange = true,
            };
            Action<Pen, double[], double[]> draw = quantity.IsPhase ? panel.DrawPhases : panel.Draw;
            Array.ForEach(curves, curve => draw(pens[LabelOf(curve)], curve.Angles, curve.Changes));
            return panel;
        }
    }

    private sealed record Quantity(string Name, PatternKind Kind, string Axis, bool IsPhase = false);

    private sealed record Curve(Quantity Quantity, CalibrationParams Record, double[] Angles, double[] Changes, bool IsIncomparable)
    {
        public static Curve Of(Quantity quantity, CalibrationParams old, CalibrationParams current)
        {
            (AntennaPattern before, AntennaPattern after) = (old.GetPattern(quantity.Kind), current.GetPattern(quantity.Kind));
            var beam = BeamDifference.Between(before, after, Roll);
            double origin = quantity.Kind == PatternKind.Elevation ? Roll : 0;
            return new Curve(
                quantity,
                old,
                [.. beam?.Angles.Select(angle => angle + origin) ?? []],
                [.. (quantity.IsPhase ? beam?.PhaseChanges : beam?.ChangesDb) ?? []],
                IsIncomparable: beam is null && !(before.IsPlaceholder && after.IsPlaceholder)
            );
        }

        public bool Exceeds(double bound) => Array.Exists(Changes, change => !(Math.Abs(change) <= bound));
    }
}
