using AuxCalBinding.Features.Images;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>The processing gains in an AUX_PP1 product: the factors by which the processor multiplies an image's amplitude.</summary>
public sealed class ProcessingGains
{
    private const string ProductType = "AUX_PP1";
    private const string ProductListSection = "productList";

    // AUX_PP1 lists a swath's four gains in this order. It differs from that of AUX_CAL's enumeration, which has VH before VV.
    private static readonly Polarisation[] GainOrder = [Polarisation.HH, Polarisation.HV, Polarisation.VV, Polarisation.VH];

    // The gains are parsed only when they are requested, so that a malformed one for another mode does not prevent loading.
    private readonly SwathParameters[] _swaths;

    private ProcessingGains(SwathParameters[] swaths, ProductInput input)
    {
        _swaths = swaths;
        Findings = input.Findings;
        Identity = input.Package?.Manifest?.Identity;
    }

    /// <summary>The errors and warnings about the package, such as a wrong checksum.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The identity in the product's manifest, or null for a standalone XML file.</summary>
    internal ProductIdentity? Identity { get; }

    /// <summary>Reads the gains from an AUX_PP1 product of any version: an XML file, a SAFE folder, a zip or a TGZ.</summary>
    /// <exception cref="DocumentFormatException">The input is not a well-formed AUX_PP1 product.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static ProcessingGains Load(string path, ReadLimits? limits = null)
    {
        limits ??= ReadLimits.Default;
        var input = ProductInput.Read(path, ProductType, limits);
        var root = XmlField.ParseRoot(input.Data, input.DataPath, limits, ProductListSection);
        root.EnsureRootName("l1AuxiliaryProcessorParameters", ProductType);
        IEnumerable<SwathParameters> swaths =
            from product in root[ProductListSection].FindAll("product")
            from swath in product.FindAll("slcProcParams/swathParamsList/swathParams")
            select new SwathParameters(product["productId"].Text, swath["swath"].Text, swath);
        return new ProcessingGains([.. swaths], input);
    }

    /// <summary>Returns the linear gain in amplitude, or null if the product has none or several that differ.</summary>
    /// <param name="productId">The kind of image, such as <c>IW_SLC__1</c>, <c>IW_GRDH_1</c> or <c>SM_GRDM_1</c>.</param>
    /// <param name="swath">The swath.</param>
    /// <param name="polarisation">The polarisation.</param>
    /// <exception cref="DocumentFormatException">The swath's gains are not four numbers.</exception>
    public double? Find(string productId, Swath swath, Polarisation polarisation) => Find(id => id == productId, swath, polarisation);

    /// <summary>Returns the gain on which all matching product IDs agree, or null if there is none or they disagree.</summary>
    internal double? Find(Func<string, bool> matchesProductId, Swath swath, Polarisation polarisation)
    {
        double[] gains =
        [
            .. _swaths
                .Where(parameters => matchesProductId(parameters.ProductId) && parameters.Swath == swath.ToString())
                .Select(parameters => ReadGain(parameters.Element["gain"], polarisation))
                .Distinct(),
        ];
        return gains.Length == 1 ? gains[0] : null;
    }

    private static double ReadGain(XmlField field, Polarisation polarisation)
    {
        double[] gains = field.ReadNumbers();
        if (gains.Length != GainOrder.Length)
        {
            string message = $"found {MessageText.FormatCount(gains.Length, "number")}, expected four: HH, HV, VV and VH";
            throw field.CreateException(XmlRules.CountMismatch, message);
        }

        return gains[Array.IndexOf(GainOrder, polarisation)];
    }

    /// <summary>One swathParams element, with the product ID and the swath that it is for.</summary>
    private sealed record SwathParameters(string ProductId, string Swath, XmlField Element);
}
