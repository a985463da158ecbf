using System.Text.RegularExpressions;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>Finds the plausibility warnings that an edit has caused, leaving out those that the data already had.</summary>
internal static partial class EditWarnings
{
    public static IReadOnlyList<Finding> Between(AuxiliaryCalibration before, AuxiliaryCalibration after, Mission? mission)
    {
        List<Fault> warnings = CheckPlausibility(after, mission);
        HashSet<string> preExistingKeys = warnings.Count == 0 ? [] : [.. CheckPlausibility(before, mission).Select(GetKey)];
        var newWarnings = new FaultLog();
        foreach (Fault warning in warnings.Where(warning => !preExistingKeys.Contains(GetKey(warning))))
        {
            newWarnings.Add(warning);
        }

        return newWarnings.ToFindings(null, [], DescribeLocation);
    }

    private static List<Fault> CheckPlausibility(AuxiliaryCalibration calibration, Mission? mission) =>
        PlausibilityRules.Apply(calibration, FormatVersion.Of(calibration), NoPositions.Instance, isComplete: true, mission);

    private static PlaceName DescribeLocation(Place place) => PlaceNames.Of(place, NoPositions.Instance);

    // An edit changes the numbers in a pre-existing warning. The key therefore has its location and its text without the numbers.
    private static string GetKey(Fault warning) =>
        $"{DescribeLocation(warning.Place!).Label} {warning.Item}: {NumberRegex().Replace(warning.Text, "")}";

    [GeneratedRegex(@"-?\b[0-9][0-9.]*(E[+-][0-9]+)?")]
    private static partial Regex NumberRegex();
}
