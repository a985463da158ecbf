// Finds the calibration that a Level-1 product was made with, and prints its elevation gain across a swath beside the gain that
// the processor annotated.
// Usage: dotnet run --project samples/GainForImage -- FOLDER LEVEL1 IW1 VV
using AuxCalBinding;

const int Steps = 10;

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
    AnnotatedPattern annotated = image.Patterns.FirstOrDefault(pattern => pattern.Swath == swath && pattern.Polarisation == polarisation)
        ?? throw new KeyNotFoundException($"The image has no {swath} {polarisation}.");
    ProductSelection selection = AuxCalCatalogue.Scan(folder).Select(image.Product);
    Console.Error.WriteLine(selection.Explanation);
    if (selection.Product is null)
    {
        return 1;
    }

    var document = AuxCalDocument.Load(selection.Product.Path);
    ElevationAntennaPattern elevationPattern = document.Calibration[swath, polarisation].ElevationAntennaPattern;
    Console.WriteLine("elevation_deg,gain_db,annotated_db");
    for (int step = 0; step <= Steps; step++)
    {
        int index = (annotated.Values.Count - 1) * step / Steps;
        double elevation = annotated.ElevationAngles[index];
        double gainDb = elevationPattern.GainDbAtElevation(elevation, annotated.Roll);
        double annotatedDb = 10 * Math.Log10(annotated.Values[index].Magnitude);
        Console.WriteLine(FormattableString.Invariant($"{elevation:F3},{gainDb:F3},{annotatedDb:F3}"));
    }

    return 0;
}
catch (Exception failure) when (failure is DocumentFormatException or IOException or KeyNotFoundException or ArgumentOutOfRangeException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
