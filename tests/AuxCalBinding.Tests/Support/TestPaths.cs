using System.Reflection;
using System.Runtime.CompilerServices;

namespace AuxCalBinding.Tests.Support;

/// <summary>Paths in the checkout, and the names and paths of the published products in ../shared.</summary>
internal static class TestPaths
{
    public const string ProductOf2019 = "S1A_AUX_CAL_V20190228T092500_G20210104T141310.SAFE";
    public const string ProductOfVersion29 = "S1A_AUX_CAL_V20140915T100000_G20150119T145134.SAFE";
    public const string ProductOf2017 = "S1A_AUX_CAL_V20171017T080000_G20210104T141000.SAFE.zip";
    public const string ProductOfS1B = "S1B_AUX_CAL_V20160422T000000_G20210104T140113.SAFE.zip";
    public const string Image2021 = "S1A_IW_GRDH_1SDV_20210119T031653_20210119T031718_036201_043ED0_8255.SAFE";

    private static readonly string Root = typeof(TestPaths)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(item => item.Key == "RepositoryRoot")
        .Value;

    public static string Repository(params string[] steps) => Path.GetFullPath(Path.Join([Root, .. steps]));

    public static string Tests(params string[] steps) => Repository(["tests", "AuxCalBinding.Tests", .. steps]);

    /// <summary>A path in ../shared/real.</summary>
    public static string Real(params string[] steps) => Repository(["..", "shared", "real", .. steps]);

    /// <summary>The folder that AUXCAL_PRODUCTS names, or null. A relative path starts at the root of the repository.</summary>
    public static string OwnProducts =>
        Environment.GetEnvironmentVariable("AUXCAL_PRODUCTS") is { Length: > 0 } folder ? Path.GetFullPath(folder, Root) : null;

    /// <summary>The path of the product that is valid from 2016.</summary>
    public static string PathOfProductOf2016 => Real("..", "impact", "S1A_AUX_CAL_V20160627T000000_G20190626T100501.SAFE.zip");

    public static string EsaSchema(string product) => Real("cal", product, "support", "s1-aux-cal.xsd");

    public static string OurSchema(string version) => Repository("schema", version, "s1-aux-cal.xsd");

    [ModuleInitializer]
    internal static void KeepSnapshotsBesideTheirTests()
    {
        Verifier.DerivePathInfo((_, _, type, method) => new PathInfo(SnapshotFolder(type), type.Name, method.Name));
        DiffEngine.DiffRunner.Disabled = true;
    }

    // The folder comes from the namespace, because the compiled path of a source file is not valid under Wine.
    private static string SnapshotFolder(Type testClass) => Tests([.. testClass.Namespace.Split('.').Skip(2), "Snapshots"]);
}
