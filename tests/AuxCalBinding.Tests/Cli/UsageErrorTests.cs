using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests that an argument with a missing or empty value is a usage error.</summary>
public sealed class UsageErrorTests : IDisposable
{
    private static readonly string CleanFile = Examples.Case("clean.xml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Assignment_without_a_value_is_a_usage_error()
    {
        ProcessResult outcome = ProcessResult.OfAuxcal("set", CleanFile, "noiseCalibrationFactor", "-o", _folder["out.xml"]).Exits(2);
        Assert.Contains("FIELD=VALUE", outcome.Error);
        Assert.Empty(_folder.Entries());
    }

    // An unset variable in a script must not turn the comparison off.
    [Fact]
    public void Empty_against_option_is_a_usage_error() =>
        Assert.Contains("--against", ProcessResult.OfAuxcal("check", CleanFile, "--against", "").Exits(2).Error);

    [Fact]
    public void Empty_old_option_is_a_usage_error() =>
        Assert.Contains(
            "--old",
            ProcessResult.OfAuxcal("impact", new SyntheticImage().Write(_folder), CleanFile, "--old", "").Exits(2).Error
        );
}
