// Builds the synthetic product that the library embeds as its sample, using only the public API.
// Usage: dotnet run --project samples/MakeSample -- samples/product
using AuxCalBinding;
using MakeSample;

if (args is not [string folder])
{
    Console.Error.WriteLine("Usage: MakeSample FOLDER");
    return 2;
}

var calibration = new AuxiliaryCalibration
{
    CalibrationParamsList = [.. Beam.All.SelectMany(beam => beam.Polarisations.Select(beam.CreateRecord))],
};
var manifest = new AuxCalManifest
{
    Mission = Mission.S1A,
    Validity = new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc),
    Generation = new DateTime(2000, 1, 1, 12, 0, 0, DateTimeKind.Utc),
    ConfigurationId = 0,
    ChangeDescription = "Synthetic sample from a simple antenna model. Never calibrate with it.",
};
var options = new PackageOptions { Zip = true, Overwrite = true };
string path = AuxCalPackage.Write(new AuxCalDocument(calibration), manifest, folder, options);
Console.WriteLine(path);
return 0;
