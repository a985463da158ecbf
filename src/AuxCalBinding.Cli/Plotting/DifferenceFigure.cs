using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Plotting;

/// <summary>
/// Builds the figure of <c>auxcal plot --difference</c>: the new patterns minus the old ones, at the angles that images use. There is a
/// panel for each swath and quantity that changed, and a pen for each polarisation.
/// </summary>
internal static class DifferenceFigure
{
    // Published products have four significant digits. Rounding to those changes a gain or a phase by less than these amounts.
    private const double RoundingErrorDb = 0.005;
    private const double RoundingErrorRadians = 0.001;

    private static readonly double NominalRoll = RollSteering.Nominal.ReferenceAngle;

    // The polarisations often change by the same amount. Different dashes keep their overlapping curves visible.
    private static readonly double[]?[] DashPatterns = [null, [6, 3], [1.5, 2], [6, 2, 1.5, 2]];

    private static readonly Quantity[] Quantities =
    [
        new("elevation gain", PatternKind.Elevation, Panel.ElevationAxisTitle),
        new("elevation phase", PatternKind.Elevation, Panel.ElevationAxisTitle, IsPhase: true),
        new("azimuth pattern", PatternKind.Azimuth, Panel.AzimuthAxisTitle),
        new("element pattern", PatternKind.Element, Panel.SteeringAxisTitle),
    ];

    public static Figure Create(string oldName, string newName, (CalibrationParams Old, CalibrationParams New)[] pairs)
    {
        Curve[] allCurves = [.. Quantities.SelectMany(quantity => pairs.Select(pair => Curve.Create(quantity, pair.Old, pair.New)))];
        Curve[] changed = Array.FindAll(allCurves, curve => curve.Exceeds(0));

        // Changes within the rounding error are drawn only if there are no larger ones.
        Curve[] significant = Array.FindAll(changed, curve => curve.Exceeds(curve.Quantity.RoundingError));
        Curve[] shown = significant.Length > 0 ? significant : changed;

        bool isOneSwath = shown.DistinctBy(curve => curve.Record.Swath).Count() == 1;
        Dictionary<string, Pen> pens = Pen.AssignColours(shown.OrderBy(curve => curve.Record.Polarisation).Select(GetLabel))
            .Values.Select((pen, index) => pen with { Dashes = DashPatterns[index], Thickness = 1.6 })
            .ToDictionary(pen => pen.Label);
        Panel[] panels = [.. shown.GroupBy(curve => (curve.Quantity, curve.Record.Swath)).Select(curves => CreatePanel([.. curves]))];
        if (panels.Length == 0)
        {
            panels = [new Panel("Nominal beams and main lobes", xTitle: "", yTitle: "") { EmptyNote = "no change to draw" }];
        }

        string caption = $"minus {oldName}, at a roll of {MessageText.FormatNumber(NominalRoll)} degrees";
        if (shown.Length < changed.Length)
        {
            caption +=
                $"; changes below {MessageText.FormatNumber(RoundingErrorDb)} dB or {MessageText.FormatNumber(RoundingErrorRadians)} rad are left out";
        }

        List<string> remarks = [.. DescribeRecordsNotDrawn(allCurves, shown, pairs.Length)];
        if (Array.Exists(shown, curve => curve.Quantity.Kind == PatternKind.Elevation))
        {
            remarks.Add("the nominal beam is shaded");
        }

        // A remark is a legend entry whose line is invisible.
        IEnumerable<Pen> remarkPens = remarks.Select(remark => new Pen(remark, OxyPlot.OxyColors.Transparent));
        return new Figure(newName, caption, panels, [.. pens.Values, .. remarkPens]) { HasLegendOnTop = true };

        string GetLabel(Curve curve) => isOneSwath ? $"{curve.Record}" : $"{curve.Record.Polarisation}";

        Panel CreatePanel(Curve[] curves)
        {
            Quantity quantity = curves[0].Quantity;
            string records = $"{curves[0].Record.Swath} {string.Join(", ", curves.Select(curve => curve.Record.Polarisation).Order())}";
            string yTitle = quantity.IsPhase ? Panel.PhaseChangeAxisTitle : Panel.GainChangeAxisTitle;
            var panel = new Panel($"{records}: {quantity.Name}", quantity.AxisTitle, yTitle) { ShowsDifferences = true };
            Action<Pen, double[], double[]> draw = quantity.IsPhase ? panel.DrawPhases : panel.Draw;
            if (quantity.Kind == PatternKind.Elevation)
            {
                ElevationAntennaPattern old = curves[0].Record.ElevationAntennaPattern;
                panel.ShadeRange(new AngleRange(old.BeamNominalNearRange, old.BeamNominalFarRange), OxyPlot.OxyColors.Gray);
            }

            foreach (Curve curve in curves)
            {
                draw(pens[GetLabel(curve)], curve.Angles, curve.Changes);
            }

            return panel;
        }
    }

    private static IEnumerable<string> DescribeRecordsNotDrawn(Curve[] allCurves, Curve[] shown, int recordCount)
    {
        Curve[] incomparable = Array.FindAll(allCurves, curve => curve.IsIncomparable);
        int unchangedCount = recordCount - shown.Concat(incomparable).DistinctBy(curve => curve.Record).Count();
        if (unchangedCount != 0)
        {
            yield return $"{unchangedCount} unchanged in the beam";
        }

        foreach (Curve curve in incomparable.DistinctBy(curve => curve.Record))
        {
            yield return $"{curve.Record}: {curve.Quantity.Name} not comparable";
        }
    }

    /// <summary>What a panel shows: the gain or the phase of one kind of pattern.</summary>
    private sealed record Quantity(string Name, PatternKind Kind, string AxisTitle, bool IsPhase = false)
    {
        public double RoundingError => IsPhase ? RoundingErrorRadians : RoundingErrorDb;
    }

    /// <summary>The change of one quantity in one record, at each angle that images use.</summary>
    private sealed record Curve(Quantity Quantity, CalibrationParams Record, double[] Angles, double[] Changes, bool IsIncomparable)
    {
        public static Curve Create(Quantity quantity, CalibrationParams old, CalibrationParams current)
        {
            AntennaPattern before = old.GetPattern(quantity.Kind);
            AntennaPattern after = current.GetPattern(quantity.Kind);
            var beam = BeamDifference.InImagedAngles(before, after, NominalRoll);
            double centreAngle = quantity.Kind == PatternKind.Elevation ? NominalRoll : 0;
            return new Curve(
                quantity,
                old,
                [.. beam?.Angles.Select(angle => angle + centreAngle) ?? []],
                [.. (quantity.IsPhase ? beam?.PhaseChanges : beam?.ChangesDb) ?? []],
                IsIncomparable: beam is null && !(before.IsPlaceholder && after.IsPlaceholder)
            );
        }

        /// <summary>Whether any change is larger than the bound. A NaN counts as larger.</summary>
        public bool Exceeds(double bound) => Array.Exists(Changes, change => !(Math.Abs(change) <= bound));
    }
}
