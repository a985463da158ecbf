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
        new SourceTree(source, path: null, limits, (parent, name) => GetChildNames(parent).Contains(name)).Root;

    /// <summary>The names of the children that an element must have, in the schema's order.</summary>
    public static string[] GetChildNames(SourceElement parent) => ChildrenByParent.GetValueOrDefault(parent.LocalName, []);

    /// <summary>Pairs each record element below the root with the record of the model that was read from it.</summary>
    public static IEnumerable<(SourceElement Element, CalibrationParams Record)> PairWithRecords(
        this SourceElement root,
        AuxiliaryCalibration calibration
    ) => root[ElementNames.RecordList].Children.Zip(calibration.CalibrationParamsList);

    private static Dictionary<string, string[]> ListChildren()
    {
        Dictionary<string, string[]> children = new()
        {
            [ElementNames.Root] = [ElementNames.RecordList],
            [ElementNames.RecordList] = [ElementNames.Record],
            [ElementNames.Record] =
            [
                ElementNames.Swath,
                ElementNames.Polarisation,
                .. PatternField.All.Select(field => field.ElementName),
                .. GetScalarNames(pattern: null),
            ],
        };
        foreach (PatternField pattern in PatternField.All)
        {
            children[pattern.ElementName] = [.. GetScalarNames(pattern), ElementNames.Values];
        }

        return children;
    }

    private static IEnumerable<string> GetScalarNames(PatternField? pattern) =>
        ScalarField.InFileOrder.Where(field => field.Pattern == pattern).Select(field => field.ElementName);
}
