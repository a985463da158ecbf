// Loads a product, shows a record, edits it, saves it, and shows that only the edit differs.
// Usage: dotnet run --project samples/Tour [-- PATH]
using AuxCalBinding;

try
{
    AuxCalDocument document = args is [string path] ? AuxCalDocument.Load(path) : AuxCalSample.Load();
    string name = document.Manifest?.ProductName ?? args[0];
    Console.WriteLine($"Loaded {name}: version {document.SchemaVersion}, {document.Calibration.CalibrationParamsList.Count} records");

    CalibrationParams iw1 = document.Calibration[Swath.IW1, Polarisation.VV];
    ElevationAntennaPattern elevation = iw1.ElevationAntennaPattern;
    Console.WriteLine(
        $"{iw1}: {elevation.Length} elevation values from {elevation.MinAngle} to {elevation.MaxAngle} degrees, "
            + $"{elevation.GainDbAt(0):F2} dB at the centre"
    );

    string[] before = SaveAndSplitIntoWords(document);
    double[] azimuth = iw1.AzimuthAntennaPattern.Values;
    azimuth[azimuth.Length / 2] = -0.25;
    iw1.NoiseCalibrationFactor = 0.7;
    string[] after = SaveAndSplitIntoWords(document);

    Console.WriteLine($"Edited two numbers and saved. Of {after.Length} words in the file, these differ:");
    foreach ((string old, string current) in before.Zip(after).Where(pair => pair.First != pair.Second))
    {
        Console.WriteLine($"  {old.Trim()} -> {current.Trim()}");
    }

    return 0;
}
catch (Exception failure) when (failure is DocumentFormatException or IOException or KeyNotFoundException or InvalidOperationException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

static string[] SaveAndSplitIntoWords(AuxCalDocument document)
{
    string path = Path.GetTempFileName();
    try
    {
        document.Save(path);
        return File.ReadAllText(path).Split(' ');
    }
    finally
    {
        File.Delete(path);
    }
}
