// Finds the calibration that a Level-1 product was made with, and prints its elevation gain across a swath beside the gain that
// the processor annotated.
// Usage: dotnet run --project samples/GainForImage -- FOLDER LEVEL1 IW1 VV
using AuxCalBinding;

if (
    args is not [string folder, string path, string swathName, string polarisationName]
    || !Enum.TryParse(swathName, ignoreCase: true, out Swath swath)
    || !Enum.TryParse(polarisationName, ignoreCase: true, out Polarisation polarisation)
)
{
    Console.Error.WriteLine("Usage: GainForImage FOLDER LEVEL1 SWATH POLARISATION");
    return 2;
}

try
{
    var image = Level1Geometry.Load(path);
    AnnotatedPattern annotated =
        image.Patterns.FirstOrDefault(pattern => pattern.Swath == swath && pattern.Polarisation == polarisation)
        ?? throw new KeyNotFoundException($"The image has no {swath} {polarisation}.");
    ProductSelection selection = AuxCalCatalogue.Scan(folder).Select(image.Product);
    Console.Error.WriteLine(selection.Explanation);
    if (selection.Product is null)
    {
        return 1;
    }

    ElevationAntennaPattern table = AuxCalDocument.Load(selection.Product.Path).Calibration[swath, polarisation].ElevationAntennaPattern;
    Console.WriteLine("elevation_deg,gain_db,annotated_db");
    for (int step = 0; step <= 10; step++)
    {
        int sample = (annotated.Values.Count - 1) * step / 10;
        double elevation = annotated.ElevationAngles[sample];
        double gain = table.GainDbAtElevation(elevation, annotated.Roll);
        Console.WriteLine(
            FormattableString.Invariant($"{elevation:F3},{gain:F3},{10 * Math.Log10(annotated.Values[sample].Magnitude):F3}")
        );
    }

    return 0;
}
catch (Exception failure) when (failure is DocumentFormatException or IOException or KeyNotFoundException or ArgumentOutOfRangeException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
