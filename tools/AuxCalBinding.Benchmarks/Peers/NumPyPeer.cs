using System.Globalization;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Benchmarks.Peers;

/// <summary>Runs numpy_peer.py with the python3 on the path. The script times itself, so the start of Python does not count.</summary>
internal static class NumPyPeer
{
    /// <summary>Whether python3 is installed and has NumPy.</summary>
    public static bool IsAvailable { get; } =
        ExternalPrograms.TryRun("python3", "-c", "import importlib.util, sys; sys.exit(importlib.util.find_spec('numpy') is None)");

    /// <summary>Repeats a job for one turn, and gives the mean time of a call and its results.</summary>
    public static (double Milliseconds, double[] Results) MeasureTurn(EvaluationJob job)
    {
        string folder = Directory.CreateDirectory(Path.Join(ExternalPrograms.ArtifactsFolder, "numpy")).FullName;
        Write("grid", job.Pattern.GetAngles());
        Write("table", job.GetTable());
        Write("angles", job.Angles);

        string script = Path.Join(ExternalPrograms.RepositoryFolder, "tools", "AuxCalBinding.Benchmarks", "Peers", "numpy_peer.py");
        string output = ExternalPrograms.RunForOutput("python3", script, folder, job.Quantity.ToString());
        ReadOnlySpan<byte> results = File.ReadAllBytes(Path.Join(folder, "results"));
        return (double.Parse(output, CultureInfo.InvariantCulture), [.. MemoryMarshal.Cast<byte, double>(results)]);

        void Write(string name, ReadOnlySpan<double> numbers) =>
            File.WriteAllBytes(Path.Join(folder, name), MemoryMarshal.AsBytes(numbers));
    }
}
