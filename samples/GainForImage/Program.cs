// Finds the calibration that a Level-1 product was made with, and prints the elevation gain across a swath.
// Usage: dotnet run --project samples/GainForImage -- FOLDER LEVEL1 IW1 VV ROLL
// ROLL is antennaPattern/roll in the image's annotation, in degrees.
using AuxCalBinding;

if (
    args is not [string folder, string image, string swathName, string polarisationName, string rollText]
    || !Enum.TryParse(swathName, ignoreCase: true, out Swath swath)
    || !Enum.TryParse(polarisationName, ignoreCase: true, out Polarisation polarisation)
    || !double.TryParse(rollText, out double roll)
)
{
    Console.Error.WriteLine("Usage: GainForImage FOLDER LEVEL1 SWATH POLARISATION ROLL");
    return 2;
}

try
{
    ProductSelection selection = AuxCalCatalogue.Scan(folder).Select(Level1Product.Load(image));
    Console.Error.WriteLine(selection.Explanation);
    if (selection.Product is null)
    {
        return 1;
    }

    ElevationAntennaPattern pattern = AuxCalDocument.Load(selection.Product.Path).Calibration[swath, polarisation].ElevationAntennaPattern;
    Console.WriteLine("elevation_deg,gain_db");
    for (int step = 0; step <= 10; step++)
    {
        double elevation = double.Lerp(pattern.BeamNominalNearRange, pattern.BeamNominalFarRange, step / 10.0);
        Console.WriteLine($"{elevation:F3},{pattern.GainDbAt(elevation - roll):F3}");
    }

    return 0;
}
catch (Exception failure) when (failure is DocumentFormatException or IOException or KeyNotFoundException or ArgumentOutOfRangeException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
