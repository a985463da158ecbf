using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

public sealed class WrongCallTests : IDisposable
{
    private static readonly string Clean = Examples.Case("clean.xml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_assignment_needs_a_value()
    {
        Outcome outcome = Outcome.OfAuxcal("set", Clean, "noiseCalibrationFactor", "-o", _folder["out.xml"]).Exits(2);
        Assert.Contains("FIELD=VALUE", outcome.Error);
        Assert.Empty(_folder.Entries());
    }

    // An unset variable in a script must not turn the comparison off.
    [Fact]
    public void An_empty_predecessor_is_not_passed_over() =>
        Assert.Contains("--against", Outcome.OfAuxcal("check", Clean, "--against", "").Exits(2).Error);

    [Fact]
    public void Nor_is_an_empty_old_product() =>
        Assert.Contains("--old", Outcome.OfAuxcal("impact", new SyntheticImage().Write(_folder), Clean, "--old", "").Exits(2).Error);
}
