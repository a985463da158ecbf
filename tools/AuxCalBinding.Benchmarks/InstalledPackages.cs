using System.Runtime.InteropServices;

namespace AuxCalBinding.Benchmarks;

/// <summary>Packs the checkout for this machine, and builds programs from the packages. Each method gives a program's path.</summary>
internal sealed class InstalledPackages
{
    private const string Version = "0.0.0-benchmark";

    private readonly string _folder;
    private readonly string _feed;

    public InstalledPackages(string folder)
    {
        (_folder, _feed) = (folder, Path.Join(folder, "feed"));
        Dotnet(
            "pack",
            Tools.Repository,
            $"-p:PackageVersion={Version}",
            $"-p:PrecompiledPlatforms={RuntimeInformation.RuntimeIdentifier}",
            "-o",
            _feed
        );
    }

    // It gets a package cache of its own, since NuGet would keep serving an older package of the same version.
    public string BuildTool(string name) =>
        Build(
            Path.Join(Tools.Repository, "tools", name),
            $"-p:PackedVersion={Version}",
            $"-p:RestoreAdditionalProjectSources={_feed}",
            $"-p:RestorePackagesPath={Path.Join(_folder, "cache")}"
        );

    public string BuildProgram(string name, string source)
    {
        string project = Path.Join(_folder, "projects", name);
        Dotnet("new", "console", "--no-restore", "--no-update-check", "-o", project);
        File.WriteAllText(Path.Join(project, "Program.cs"), source);
        return Build(project);
    }

    public string InstallTool()
    {
        string tools = Path.Join(_folder, "tools");
        Dotnet("tool", "install", "AuxCalBinding.Cli", "--version", Version, "--source", _feed, "--tool-path", tools);
        return Directory.GetFiles(tools, "auxcal*").Single();
    }

    private static void Dotnet(params string[] args) => Tools.OutputOf(["dotnet", .. args]);

    private string Build(string project, params string[] options)
    {
        string name = Path.GetFileName(project);
        string output = Path.Join(_folder, name);
        Dotnet(["build", project, "-c", "Release", "--artifacts-path", Path.Join(_folder, "build"), "-o", output, .. options]);
        return Path.Join(output, OperatingSystem.IsWindows() ? name + ".exe" : name);
    }
}
