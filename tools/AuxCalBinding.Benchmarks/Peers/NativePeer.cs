using System.Runtime.InteropServices;

namespace AuxCalBinding.Benchmarks.Peers;

/// <summary>Builds peer.cpp as a shared library and calls it, so that it is measured in the same run and by the same clock.</summary>
internal static class NativePeer
{
    private static readonly ReadFunction? Function = Build();

    private delegate long ReadFunction(byte[] xml, nint length, [Out] double[]? numbers, nint room);

    public static bool IsAvailable => Function is not null;

    public static long Read(byte[] xml) => Function!(xml, xml.Length, null, 0);

    public static double[] Numbers(byte[] xml, int count)
    {
        double[] numbers = new double[count];
        return Function!(xml, xml.Length, numbers, count) == count ? numbers : [];
    }

    private static ReadFunction? Build()
    {
        string source = Path.Join(Tools.Repository, "tools", "AuxCalBinding.Benchmarks", "Peers", "peer.cpp");
        string library = Path.Join(Tools.Artifacts, "libpeer.so");
        return Tools.Succeeds("g++", "-std=c++17", "-O3", "-march=native", "-shared", "-fPIC", source, "-lpugixml", "-o", library)
            ? Marshal.GetDelegateForFunctionPointer<ReadFunction>(NativeLibrary.GetExport(NativeLibrary.Load(library), "read_calibration"))
            : null;
    }
}
