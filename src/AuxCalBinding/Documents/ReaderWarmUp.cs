using System.Runtime.CompilerServices;
using AuxCalBinding.Threading;

namespace AuxCalBinding.Documents;

/// <summary>
/// Shortens the first load of a process, most of which is spent loading types. A second core reads a small built-in file while the caller
/// opens a package or parses its arguments. The reader's types are then already loaded when the user's file is read.
/// </summary>
internal static class ReaderWarmUp
{
    /// <summary>The built-in file. It must give no findings, because only a valid file runs the code that a user's valid file needs.</summary>
    public static ReadOnlySpan<byte> SmallValidFile =>
        """
            <?xml version="1.0" encoding="UTF-8"?>
            <auxiliaryCalibration xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="a.xsd" schemaVersion="2.10">
            <calibrationParamsList count="1"><calibrationParams><swath>S1</swath><polarisation>HH</polarisation>
            <elevationAntennaPattern><beamNominalNearRange>1.0</beamNominalNearRange><beamNominalFarRange>2.0</beamNominalFarRange>
            <elevationAngleIncrement>1.0</elevationAngleIncrement>
            <values count="5">+1.000e+00 +1.000e+00 +1.000e+00 +1.000e+00 +1.000e+00 +1.000e+00 +1.000e+00 +1.000e+00 +1.000e+00 +1.000e+00</values>
            </elevationAntennaPattern>
            <azimuthAntennaPattern><azimuthAngleIncrement>1.0</azimuthAngleIncrement><values count="3">-1.0 0.0 -1.0</values></azimuthAntennaPattern>
            <azimuthAntennaElementPattern><azimuthAngleIncrement>0</azimuthAngleIncrement><values count="1">1</values></azimuthAntennaElementPattern>
            <absoluteCalibrationConstant>1</absoluteCalibrationConstant><noiseCalibrationFactor>1</noiseCalibrationFactor>
            </calibrationParams></calibrationParamsList></auxiliaryCalibration>
            """u8;

    /// <summary>
    /// Starts the warm-up for the first package of a process. A standalone XML file is opened so quickly that the caller would only wait
    /// for it.
    /// </summary>
    public static void StartIfPackage(string path)
    {
        if (path is not (null or [.., '.', 'x', 'm', 'l']))
        {
            FirstPackage.EnsureStarted();
        }
    }

    /// <summary>Starts the warm-up. A Native AOT binary has no types to load, and skips it.</summary>
    /// <param name="read">Reads the built-in file in the way that the user's file will be read.</param>
    public static void Start(Action<byte[]> read)
    {
        if (RuntimeFeature.IsDynamicCodeCompiled)
        {
            SecondCore.TryStart(() => ReadSmallFile(read));
        }
    }

    private static void ReadSmallFile(Action<byte[]> read)
    {
        try
        {
            read(SmallValidFile.ToArray());
        }
        catch (SystemException)
        {
            // An exception on this thread would end the process. The caller's own load meets the same cause, and reports it.
        }
    }

    /// <summary>Types are loaded once for the whole process, so one warm-up is enough. The runtime runs a static constructor once.</summary>
    private static class FirstPackage
    {
        static FirstPackage() => Start(file => AuxCalDocument.Parse(file));

        public static void EnsureStarted()
        {
            // The first call runs the static constructor.
        }
    }
}
