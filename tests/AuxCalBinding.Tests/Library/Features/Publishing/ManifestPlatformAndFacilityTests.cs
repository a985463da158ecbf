using System.Xml.Linq;

namespace AuxCalBinding.Tests.Library.Features.Publishing;

/// <summary>What the manifest of a new product says about its satellite and its facility.</summary>
public sealed class ManifestPlatformAndFacilityTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Mission.S1A, "2014-016A")]
    [InlineData(Mission.S1B, "2016-025A")]
    [InlineData(Mission.S1C, "2024-235A")]
    [InlineData(Mission.S1D, "2025-251A")]
    public void Each_satellite_gets_its_international_designator(Mission mission, string designator)
    {
        string product = Examples.Pack(_folder.Root, Examples.Identity with { Mission = mission });
        Assert.Equal(designator, FindManifestElement(product, "nssdcIdentifier").Value);
    }

    [Theory]
    [InlineData("CLS-Brest")]
    [InlineData("Range & \"Field\" <Tromsø>\n'2'")]
    public void The_facility_is_read_back_as_name_and_site(string name)
    {
        string source = Examples.Pack(_folder["in"]);
        string product = ProcessResult.OfAuxcal("pack", source, "--facility", name, "-o", _folder["out"]).Exits(0).Output.Trim();

        XElement facility = FindManifestElement(product, "facility");
        Assert.Equal((name, name), (facility.Attribute("name").Value, facility.Attribute("site").Value));
        Assert.Empty(AuxCalChecker.Check(product));
    }

    [Fact]
    public void The_facility_of_the_source_is_not_carried_over()
    {
        string source = AuxCalPackage.Write(Examples.Clean(), Examples.Identity, _folder["in"], new PackageOptions { Facility = "ESA" });
        string product = AuxCalPackage.Write(AuxCalDocument.Load(source), Examples.Identity, _folder["out"]);
        Assert.Equal("Unknown", FindManifestElement(product, "facility").Attribute("site").Value);
    }

    [Theory]
    [InlineData(" ")]
    [InlineData("a\u0001")]
    public void A_blank_or_illegal_facility_is_refused(string name)
    {
        Assert.Throws<ArgumentException>(() => new PackageOptions { Facility = name });

        ProcessResult outcome = ProcessResult
            .OfAuxcal("pack", Examples.Pack(_folder["in"]), "--facility", name, "-o", _folder["out"])
            .Exits(2);
        Assert.Contains("name of the facility", outcome.Error);
        Assert.Equal(["in"], _folder.Entries());
    }

    private static XElement FindManifestElement(string product, string localName) =>
        XDocument.Load(Path.Join(product, "manifest.safe")).Descendants().Single(element => element.Name.LocalName == localName);
}
