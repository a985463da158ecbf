using System.Text.RegularExpressions;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>Tells the plausibility warnings that an edit has caused from those that the data had before.</summary>
internal static partial class EditWarnings
{
    public static IReadOnlyList<Finding> Between(AuxiliaryCalibration before, AuxiliaryCalibration after, Mission? mission)
    {
        List<Fault> faults = FaultsOf(after, mission);
        HashSet<string> old = faults.Count == 0 ? [] : [.. FaultsOf(before, mission).Select(KindOf)];
        var caused = new FaultLog();
        faults.FindAll(fault => !old.Contains(KindOf(fault))).ForEach(caused.Add);
        return caused.ToFindings(null, [], NameOf);
    }

    private static List<Fault> FaultsOf(AuxiliaryCalibration calibration, Mission? mission) =>
        PlausibilityRules.Apply(calibration, FormatVersion.Of(calibration), NoPositions.Instance, isComplete: true, mission);

    private static PlaceName NameOf(Place place) => PlaceNames.Of(place, NoPositions.Instance);

    // Any edit moves the figures of an old warning, so only its place and its words count.
    private static string KindOf(Fault fault) => $"{NameOf(fault.Place!).Label} {fault.Item}: {Figures().Replace(fault.Text, "")}";

    [GeneratedRegex(@"-?\b[0-9][0-9.]*(E[+-][0-9]+)?")]
    private static partial Regex Figures();
}
