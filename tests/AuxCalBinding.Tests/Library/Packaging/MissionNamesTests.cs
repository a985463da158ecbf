using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding.Tests.Library.Packaging;

public sealed class MissionNamesTests
{
    [Fact]
    public void Every_mission_has_the_name_that_the_enum_gives_it()
    {
        Assert.Equal(Enum.GetNames<Mission>(), Enum.GetValues<Mission>().Select(MissionNames.Format));
        Assert.Equal(Enum.GetValues<Mission>().Cast<Mission?>(), Enum.GetNames<Mission>().Select(MissionNames.Parse));
        Assert.Null(MissionNames.Parse("S1E"));
    }
}
