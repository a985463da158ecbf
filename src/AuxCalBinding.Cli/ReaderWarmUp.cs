using System.Runtime.CompilerServices;

namespace AuxCalBinding.Cli;

/// <summary>
/// Shortens the start of the command. Most of a short run is spent loading types, so a background thread checks a small built-in file
/// while the main thread parses the arguments. The reader's types are then already loaded when the user's file is read.
/// </summary>
internal static class ReaderWarmUp
{
    private static ReadOnlySpan<byte> SmallValidFile =>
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

    /// <summary>Starts the background thread if there is a second core. A Native AOT binary has no types to load, and skips this.</summary>
    public static void Start()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
        {
            new Thread(() => CheckSmallFile()) { IsBackground = true }.Start();
        }
    }

    /// <summary>
    /// Checks the built-in file. It must give no findings, because only a valid file runs the code that a user's valid file needs.
    /// </summary>
    public static IReadOnlyList<Finding> CheckSmallFile() => AuxCalChecker.Check(new MemoryStream(SmallValidFile.ToArray()));
}
