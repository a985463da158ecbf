namespace AuxCalBinding.ReleaseTests;

/// <summary>A copy of the sources outside the checkout, and the packages that it gives.</summary>
public sealed class PackageFeed : IDisposable
{
    private readonly TempFolder _folder = new("auxcal feed ");
    private readonly Lazy<string> _feed;

    public PackageFeed() => _feed = new Lazy<string>(Pack);

    // Every run packs anew, and NuGet would keep serving an older package of the same version.
    public string Version { get; } = $"0.0.0-test{DateTime.UtcNow.Ticks}";

    public string Folder => _feed.Value;

    public string Sources => Path.Join(Folder, "..", "sources");

    internal static ProcessResult Dotnet(string folder, params string[] args) => ProcessResult.In(folder, ["dotnet", .. args]);

    /// <summary>Writes a console project that knows the feed, and gives its folder.</summary>
    public string Project(string name, string items, string program)
    {
        _folder.Write($"{name}/Program.cs", program);
        _folder.Write(
            $"{name}/App.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <RollForward>Major</RollForward>
                <Nullable>enable</Nullable>
                <ImplicitUsings>enable</ImplicitUsings>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Folder}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """
        );
        return _folder[name];
    }

    public void Dispose()
    {
        if (_feed.IsValueCreated)
        {
            string cache = Dotnet(_folder.Root, "nuget", "locals", "global-packages", "--list").Output.Split(": ", 2)[1].Trim();
            foreach (
                string installed in Directory
                    .GetDirectories(cache, "auxcalbinding*")
                    .SelectMany(package => Directory.GetDirectories(package, Version))
            )
            {
                Directory.Delete(installed, recursive: true);
            }
        }

        _folder.Dispose();
    }

    private string Pack()
    {
        string[] leftOut = ["bin", "obj", "artifacts", ".git", ".vs"];
        foreach (
            string file in Directory
                .GetFiles(TestPaths.Repository(), "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(TestPaths.Repository(), file))
        )
        {
            if (!file.Split(Path.DirectorySeparatorChar).Intersect(leftOut).Any())
            {
                _folder.Write($"sources/{file}", File.ReadAllBytes(TestPaths.Repository(file)));
            }
        }

        Dotnet(_folder["sources"], "pack", $"-p:PackageVersion={Version}", "-o", _folder["feed"]).Exits(0);
        return _folder["feed"];
    }
}
