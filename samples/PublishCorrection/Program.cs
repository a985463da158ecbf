// Raises the IW2 VV elevation gain of a product by 0.1 dB, and publishes the result as a new zipped product.
// Usage: dotnet run --project samples/PublishCorrection -- PRODUCT FOLDER
using AuxCalBinding;

const double CorrectionDb = 0.1;

if (args is not [string product, string folder])
{
    Console.Error.WriteLine("Usage: PublishCorrection PRODUCT FOLDER");
    return 2;
}

try
{
    var document = AuxCalDocument.Load(product);
    if (document.Manifest is not { } manifest)
    {
        Console.Error.WriteLine($"{product} is not a SAFE product, so its mission and validity are unknown.");
        return 1;
    }

    AuxiliaryCalibration original = document.Calibration.DeepCopy();
    document.Calibration[Swath.IW2, Polarisation.VV].ElevationAntennaPattern.AddGainDb(CorrectionDb);

    RecordDifference changed = CalibrationDifference.Between(original, document.Calibration).Changed.Single();
    double? measuredDb = changed.Patterns[0].MainLobeGainDb?.Change;
    AuxCalManifest newManifest = manifest with
    {
        Generation = DateTime.UtcNow,
        ChangeDescription = $"{changed.Swath} {changed.Polarisation} elevation gain raised by {measuredDb:F2} dB.",
    };
    string path = AuxCalPackage.Write(document, newManifest, folder, new PackageOptions { Zip = true });
    Console.WriteLine(path);
    return 0;
}
catch (Exception failure) when (failure is DocumentFormatException or IOException or KeyNotFoundException or InvalidOperationException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
