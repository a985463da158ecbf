using System.Runtime.CompilerServices;

namespace AuxCalBinding.Cli;

/// <summary>
/// Most of a short run goes to loading types. So a spare core checks a tiny file while the arguments are parsed, and the real one
/// finds the reader ready.
/// </summary>
internal static class WarmUp
{
    private static ReadOnlySpan<byte> TinyFile =>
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

    /// <summary>A native binary has nothing to load.</summary>
    public static void Start()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
        {
            new Thread(() => Check()) { IsBackground = true }.Start();
        }
    }

    /// <summary>There are no findings, since only a sound file runs through the code that a sound file needs.</summary>
    public static IReadOnlyList<Finding> Check() => AuxCalChecker.Check(new MemoryStream(TinyFile.ToArray()));
}
