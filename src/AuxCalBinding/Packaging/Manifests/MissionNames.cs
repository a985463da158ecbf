namespace AuxCalBinding.Packaging.Manifests;

/// <summary>The names of the missions. The methods of <see cref="Enum"/> would be compiled during a program's first load.</summary>
internal static class MissionNames
{
    // The name of each mission is at the index of its value.
    private static readonly string[] All = ["S1A", "S1B", "S1C", "S1D"];

    public static string Format(Mission mission) => (uint)mission < All.Length ? All[(int)mission] : mission.ToString();

    public static Mission? Parse(string name) => Array.IndexOf(All, name) is >= 0 and int index ? (Mission)index : null;
}
