using System.Text.RegularExpressions;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>Finds the plausibility warnings that an edit has caused, leaving out those that the data already had.</summary>
internal static partial class EditWarnings
{
    public static IReadOnlyList<Finding> FindNew(AuxiliaryCalibration before, AuxiliaryCalibration after, Mission? mission)
    {
        List<Diagnostic> warnings = CheckPlausibility(after, mission);
        HashSet<string> preExistingKeys = warnings.Count == 0 ? [] : [.. CheckPlausibility(before, mission).Select(GetKey)];
        var newWarnings = new DiagnosticLog();
        foreach (Diagnostic warning in warnings.Where(warning => !preExistingKeys.Contains(GetKey(warning))))
        {
            newWarnings.Add(warning);
        }

        return newWarnings.ToFindings(null, [], DescribeLocation);
    }

    private static List<Diagnostic> CheckPlausibility(AuxiliaryCalibration calibration, Mission? mission) =>
        PlausibilityRules.Apply(calibration, FormatVersion.Infer(calibration), NoPositions.Instance, isComplete: true, mission);

    private static ElementDescription DescribeLocation(ElementPath place) => RecordLocations.Describe(place, NoPositions.Instance);

    // An edit changes the numbers in a pre-existing warning. The key therefore has its location and its text without the numbers.
    private static string GetKey(Diagnostic warning) =>
        $"{DescribeLocation(warning.ElementPath!).Label} {warning.ArrayItem}: {NumberRegex().Replace(warning.Message, "")}";

    [GeneratedRegex(@"-?\b[0-9][0-9.]*(E[+-][0-9]+)?")]
    private static partial Regex NumberRegex();
}
