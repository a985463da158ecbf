using System.Numerics;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Images;

/// <summary>Takes the antenna patterns out of the annotations of one Level-1 product.</summary>
internal sealed class AnnotationReader(ProductRoot product, RollSteering steering, ReadLimits limits)
{
    public const string Folder = "annotation/";

    private const string Header = "adsHeader";
    private const string Image = "imageAnnotation";
    private const string Patterns = "antennaPattern";
    private const string Calibration = "calibrationInformation";

    private readonly Dictionary<(string, Polarisation), double?> _constants = [];

    /// <param name="name">The annotation's name within the product.</param>
    /// <param name="isListed">Whether the manifest names it. A file of another kind that it does not name is passed over.</param>
    public AnnotatedPattern[] Read(string name, bool isListed)
    {
        NamedField root = Parse(name, Header, Image, Patterns);
        if (!isListed && !root.Is("product"))
        {
            return [];
        }

        NamedField header = root.AsRootOf("a Level-1 annotation", "product")[Header];
        string file = name[Folder.Length..];
        Polarisation polarisation = header["polarisation"].Choice<Polarisation>();
        string type = header["productType"].Text;
        double? spacing = root.Optional($"{Image}/imageInformation/rangePixelSpacing")?.Number();
        bool wasApplied = root.Optional($"{Image}/processingInformation/antennaElevationPatternApplied")?.Flag() ?? true;
        double? constant = AbsoluteConstant(file, (header.Optional("swath")?.Text ?? "", polarisation));
        NamedField? list = root.Optional($"{Patterns}/antennaPatternList");
        NamedField[] records = [.. list?.All(Patterns) ?? []];
        list?.EnsureCount(records.Length);
        return Array.ConvertAll(records, ReadRecord);

        AnnotatedPattern ReadRecord(NamedField record)
        {
            Swath swath = record["swath"].Choice<Swath>();
            DateTime time = record["azimuthTime"].Time();
            double? roll = record.Optional("roll")?.Number();
            double[] angles = record["elevationAngle"].Numbers();
            record["elevationAngle"].EnsureCount(angles.Length);
            double[] values = Samples(record["elevationPattern"], angles.Length, mayBePairs: true);
            bool hasPhase = values.Length != angles.Length;
            return new AnnotatedPattern
            {
                Swath = swath,
                Polarisation = polarisation,
                AnnotationFile = file,
                AzimuthTime = time,
                Roll = roll ?? steering.RollAfterAscendingNode(time - root[$"{Image}/imageInformation/ascendingNodeTime"].Time()),
                IsRollComputed = roll is null,
                SlantRangeTimes = Samples(record["slantRangeTime"], angles.Length, mayBePairs: false),
                ElevationAngles = angles,
                Values = [.. angles.Select((_, at) => hasPhase ? new Complex(values[2 * at], values[(2 * at) + 1]) : values[at])],
                HasPhase = hasPhase,
                WasApplied = wasApplied,
                Kind = ImageKind.Of(swath, type, product.FolderName, spacing),
                AbsoluteConstant = constant,
            };
        }
    }

    // Only the number of values tells a real pattern from a complex one.
    private static double[] Samples(NamedField field, int count, bool mayBePairs)
    {
        double[] numbers = field.Numbers();
        if (numbers.Length != count && !(mayBePairs && numbers.Length == 2 * count))
        {
            string expected = $"{(mayBePairs ? "one or two" : "one")} for each of {Wording.Count(count, "elevation angle")}";
            throw field.Refusal(XmlRules.CountMismatch, $"found {Wording.Count(numbers.Length, "number")}, expected {expected}");
        }

        field.EnsureCount(count, numbers.Length);
        return numbers;
    }

    // Wave mode has up to hundreds of images of a swath, which share their constant.
    private double? AbsoluteConstant(string file, (string Swath, Polarisation Polarisation) channel)
    {
        string name = $"{Folder}calibration/calibration-{file}";
        if (_constants.GetValueOrDefault(channel) is null && product.Contains(name) && !product.LeadsOutside(name))
        {
            try
            {
                _constants[channel] = Parse(name, Calibration)[$"{Calibration}/absoluteCalibrationConstant"].Number();
            }
            catch (DocumentFormatException)
            {
                // The geometry does not depend on this file, and an impact says when the constant is unknown.
            }
        }

        return _constants.GetValueOrDefault(channel);
    }

    private NamedField Parse(string name, params string[] sections) =>
        NamedField.Parse(product.Read(name, limits), product.PathOf(name), limits, sections);
}
