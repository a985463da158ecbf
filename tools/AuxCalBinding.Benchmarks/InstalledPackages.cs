using System.Runtime.InteropServices;

namespace AuxCalBinding.Benchmarks;

/// <summary>
/// Packs this checkout for the current machine, and builds or installs programs from those packages, as a user would. Each public
/// method returns the path of an executable.
/// </summary>
internal sealed class InstalledPackages
{
    private const string Version = "0.0.0-benchmark";

    private readonly string _folder;
    private readonly string _feed;

    public InstalledPackages(string folder)
    {
        _folder = folder;
        _feed = Path.Join(folder, "feed");
        RunDotnet(
            "pack",
            ExternalPrograms.RepositoryFolder,
            $"-p:PackageVersion={Version}",
            $"-p:PrecompiledPlatforms={RuntimeInformation.RuntimeIdentifier}",
            "-o",
            _feed
        );
    }

    /// <summary>
    /// Builds a project of the tools folder against the packages. It gets its own package cache, because NuGet would otherwise reuse an
    /// older package of the same version.
    /// </summary>
    public string BuildTool(string name) =>
        Build(
            Path.Join(ExternalPrograms.RepositoryFolder, "tools", name),
            $"-p:PackedVersion={Version}",
            $"-p:RestoreAdditionalProjectSources={_feed}",
            $"-p:RestorePackagesPath={Path.Join(_folder, "cache")}"
        );

    /// <summary>Builds a new console program from its source text.</summary>
    public string BuildProgram(string name, string source)
    {
        string project = Path.Join(_folder, "projects", name);
        RunDotnet("new", "console", "--no-restore", "--no-update-check", "-o", project);
        File.WriteAllText(Path.Join(project, "Program.cs"), source);
        return Build(project);
    }

    /// <summary>Installs auxcal as a .NET tool.</summary>
    public string InstallTool()
    {
        string tools = Path.Join(_folder, "tools");
        RunDotnet("tool", "install", "AuxCalBinding.Cli", "--version", Version, "--source", _feed, "--tool-path", tools);
        return Directory.GetFiles(tools, "auxcal*").Single();
    }

    private static void RunDotnet(params string[] args) => ExternalPrograms.RunForOutput(["dotnet", .. args]);

    private string Build(string project, params string[] options)
    {
        string name = Path.GetFileName(project);
        string output = Path.Join(_folder, name);
        RunDotnet(["build", project, "-c", "Release", "--artifacts-path", Path.Join(_folder, "build"), "-o", output, .. options]);
        return Path.Join(output, OperatingSystem.IsWindows() ? name + ".exe" : name);
    }
}
