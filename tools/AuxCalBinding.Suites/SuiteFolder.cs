using System.Diagnostics;

namespace AuxCalBinding.Suites;

/// <summary>An XML file of a test suite, and whether the suite says that it is valid.</summary>
internal sealed record InstanceDocument(string Path, bool IsValid);

/// <summary>A schema of a test suite, with its XML files.</summary>
/// <param name="Name">The schema's path as the suite lists it.</param>
/// <param name="Path">The schema's full path.</param>
/// <param name="IsInvalid">Whether the schema itself is invalid, so that the generator must reject it.</param>
/// <param name="Instances">The XML files to validate against the schema.</param>
internal sealed record SuiteCase(string Name, string Path, bool IsInvalid, IReadOnlyList<InstanceDocument> Instances);

/// <summary>Unpacks the test suites from the shared folder into a temporary folder. Disposing this deletes that folder.</summary>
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

    /// <summary>
    /// Reads the list of a suite. Each line has three fields, separated by tabs: a schema, an XML file or a dash, and the expected
    /// result, such as "valid" or "bad-schema".
    /// </summary>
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
                        .Select(fields => new InstanceDocument(Path.GetFullPath(fields[1], folder), fields[2] == "valid")),
                ]
            ),
        ];
    }

    public void Dispose() => _unpacked.Delete(recursive: true);
}
