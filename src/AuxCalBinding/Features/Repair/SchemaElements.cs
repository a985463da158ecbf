using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>The elements that the schema of AUX_CAL declares, which are the only ones that a repair changes.</summary>
internal static class SchemaElements
{
    private static readonly Dictionary<string, string[]> ChildrenByParent = ListChildren();

    /// <summary>
    /// Parses a file that loads, and returns its root. Unknown elements are left out of the tree, because a file can hold millions.
    /// </summary>
    public static SourceElement Parse(SourceText source, ReadLimits limits) =>
        new SourceTree(source, path: null, limits, (parent, name) => ChildNamesOf(parent).Contains(name)).Root;

    /// <summary>The names of the children that an element must have, in the schema's order.</summary>
    public static string[] ChildNamesOf(SourceElement parent) => ChildrenByParent.GetValueOrDefault(parent.LocalName, []);

    /// <summary>Pairs each record element below the root with the record of the model that was read from it.</summary>
    public static IEnumerable<(SourceElement Element, CalibrationParams Record)> RecordsIn(
        this SourceElement root,
        AuxiliaryCalibration calibration
    ) => root[Elements.List].Children.Zip(calibration.CalibrationParamsList);

    private static Dictionary<string, string[]> ListChildren()
    {
        Dictionary<string, string[]> children = new()
        {
            [Elements.Root] = [Elements.List],
            [Elements.List] = [Elements.Record],
            [Elements.Record] =
            [
                Elements.Swath,
                Elements.Polarisation,
                .. PatternField.All.Select(field => field.Element),
                .. GetScalarNames(pattern: null),
            ],
        };
        foreach (PatternField pattern in PatternField.All)
        {
            children[pattern.Element] = [.. GetScalarNames(pattern), Elements.Values];
        }

        return children;
    }

    private static IEnumerable<string> GetScalarNames(PatternField? pattern) =>
        ScalarField.InOrder.Where(field => field.Pattern == pattern).Select(field => field.Element);
}
