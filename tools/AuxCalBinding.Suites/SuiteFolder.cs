using System.Diagnostics;

namespace AuxCalBinding.Suites;

/// <summary>A file that a suite has a verdict for.</summary>
internal sealed record Instance(string Path, bool IsValid);

/// <summary>A schema of a suite, with its files.</summary>
/// <param name="Name">Its path as the suite gives it.</param>
/// <param name="Path">Its full path.</param>
/// <param name="IsBad">Whether it must be refused.</param>
/// <param name="Instances">Its files.</param>
internal sealed record SuiteCase(string Name, string Path, bool IsBad, IReadOnlyList<Instance> Instances);

/// <summary>The suites of the shared folder, unpacked for as long as this lives.</summary>
internal sealed class SuiteFolder : IDisposable
{
    private readonly DirectoryInfo _unpacked = Directory.CreateTempSubdirectory("auxcal-suites-");
    private readonly string _shared;

    /// <exception cref="IOException">The suites cannot be unpacked.</exception>
    public SuiteFolder(string shared)
    {
        _shared = shared;
        string archive = Path.Join(shared, "suites", "suites.tar.xz");
        using var tar = Process.Start("tar", ["xf", archive, "-C", _unpacked.FullName]);
        tar.WaitForExit();
        if (tar.ExitCode != 0)
        {
            Dispose();
            throw new IOException($"'{archive}' cannot be unpacked. It needs tar and xz.");
        }
    }

    public static IReadOnlyList<string> Names { get; } = ["faults", "w3c", "eo", "xscgen"];

    /// <summary>Each line of a suite has a schema, a file or a dash, and a verdict.</summary>
    public List<SuiteCase> Read(string suite)
    {
        string list =
            suite == "faults" ? Path.Join(_shared, "faults", "binding", "cases.tsv") : Path.Join(_unpacked.FullName, suite + ".tsv");
        string folder = Path.GetDirectoryName(Path.GetFullPath(list))!;
        return
        [
            .. from fields in File.ReadLines(list).Select(line => line.Split('\t'))
            group fields by fields[0] into rows
            select new SuiteCase(
                rows.Key,
                Path.GetFullPath(rows.Key, folder),
                rows.Any(fields => fields[2] == "bad-schema"),
                [
                    .. rows.Where(fields => fields[1] != "-")
                        .Select(fields => new Instance(Path.GetFullPath(fields[1], folder), fields[2] == "valid")),
                ]
            ),
        ];
    }

    public void Dispose() => _unpacked.Delete(recursive: true);
}
