using System.Runtime.InteropServices;

namespace AuxCalBinding.Benchmarks.Peers;

/// <summary>
/// The C++ reader that the library is compared with. It builds peer.cpp as a shared library and calls it, so that both are measured in
/// the same run and by the same clock.
/// </summary>
internal static class NativePeer
{
    private static readonly ReadFunction? Function = Build();

    private delegate long ReadFunction(byte[] xml, nint length, [Out] double[]? numbers, nint capacity);

    /// <summary>Whether peer.cpp could be compiled on this machine.</summary>
    public static bool IsAvailable => Function is not null;

    /// <summary>Reads a file, and gives its number of records, or -1 if that fails.</summary>
    public static long Read(byte[] xml) => Function!(xml, xml.Length, numbers: null, capacity: 0);

    /// <summary>Gives every number of a file in order, or an empty array unless the file has exactly <paramref name="count"/>.</summary>
    public static double[] ReadNumbers(byte[] xml, int count)
    {
        double[] numbers = new double[count];
        long copied = Function!(xml, xml.Length, numbers, count);
        return copied == count ? numbers : [];
    }

    private static ReadFunction? Build()
    {
        string source = Path.Join(ExternalPrograms.RepositoryFolder, "tools", "AuxCalBinding.Benchmarks", "Peers", "peer.cpp");
        string library = Path.Join(ExternalPrograms.ArtifactsFolder, "libpeer.so");
        if (!ExternalPrograms.TryRun("g++", "-std=c++17", "-O3", "-march=native", "-shared", "-fPIC", source, "-lpugixml", "-o", library))
        {
            return null;
        }

        nint export = NativeLibrary.GetExport(NativeLibrary.Load(library), "read_calibration");
        return Marshal.GetDelegateForFunctionPointer<ReadFunction>(export);
    }
}
