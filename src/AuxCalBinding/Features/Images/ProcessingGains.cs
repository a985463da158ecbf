using AuxCalBinding.Features.Images;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>The factors of an AUX_PP1 product by which the processor multiplies each image's amplitude.</summary>
public sealed class ProcessingGains
{
    private const string ProductType = "AUX_PP1";
    private const string Section = "productList";

    // This is not the order of AUX_CAL's own enumeration, which has VH before VV.
    private static readonly Polarisation[] Order = [Polarisation.HH, Polarisation.HV, Polarisation.VV, Polarisation.VH];

    // Gains are parsed when they are asked for, so that an oddity in another mode does not stand in the way.
    private readonly (string ProductId, string Swath, NamedField Parameters)[] _rows;

    private ProcessingGains((string, string, NamedField)[] rows, ProductInput input) =>
        (_rows, Findings, Identity) = (rows, input.Findings, input.Package?.Manifest?.Identity);

    /// <summary>What was wrong with the package, such as its checksum.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Null for a bare file.</summary>
    internal ProductIdentity? Identity { get; }

    /// <summary>Reads the gains from an AUX_PP1 product of any version: an XML file, a SAFE folder, a zip or a TGZ.</summary>
    /// <exception cref="DocumentFormatException">It is no well-formed AUX_PP1 product.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static ProcessingGains Load(string path, ReadLimits? limits = null)
    {
        limits ??= ReadLimits.Default;
        var input = ProductInput.Read(path, ProductType, limits);
        NamedField root = NamedField.Parse(input.Data, input.DataPath, limits, Section);
        return new ProcessingGains(
            [
                .. from product in root.AsRootOf(ProductType, "l1AuxiliaryProcessorParameters")[Section].All("product")
                from swath in product.All("slcProcParams/swathParamsList/swathParams")
                select (product["productId"].Text, swath["swath"].Text, swath),
            ],
            input
        );
    }

    /// <summary>Gives the linear gain in amplitude, or null if the product has none or several that differ.</summary>
    /// <param name="productId">The kind of image, such as <c>IW_SLC__1</c>, <c>IW_GRDH_1</c> or <c>SM_GRDM_1</c>.</param>
    /// <param name="swath">The swath.</param>
    /// <param name="polarisation">The polarisation.</param>
    /// <exception cref="DocumentFormatException">The swath's gains are not four numbers.</exception>
    public double? Find(string productId, Swath swath, Polarisation polarisation) => Find(id => id == productId, swath, polarisation);

    internal double? Find(Func<string, bool> isWanted, Swath swath, Polarisation polarisation) =>
        _rows
            .Where(row => isWanted(row.ProductId) && row.Swath == swath.ToString())
            .Select(row => FourGains(row.Parameters["gain"])[Array.IndexOf(Order, polarisation)])
            .Distinct()
            .ToArray()
            is [double only]
            ? only
            : null;

    private static double[] FourGains(NamedField field)
    {
        double[] gains = field.Numbers();
        return gains.Length == Order.Length
            ? gains
            : throw field.Refusal(
                XmlRules.CountMismatch,
                $"found {Wording.Count(gains.Length, "number")}, expected four: HH, HV, VV and VH"
            );
    }
}
