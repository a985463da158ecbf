using System.Numerics;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Images;

/// <summary>Reads the antenna pattern records from the annotation files of one Level-1 product.</summary>
/// <param name="product">The product's files.</param>
/// <param name="steering">Computes the antenna's roll angle for a record without a roll element.</param>
/// <param name="limits">The limits on each file.</param>
internal sealed class AnnotationReader(ProductRoot product, RollSteering steering, ReadLimits limits)
{
    public const string AnnotationFolder = "annotation/";

    private const string RootElement = "product";
    private const string HeaderSection = "adsHeader";
    private const string ImageSection = "imageAnnotation";
    private const string PatternSection = "antennaPattern";
    private const string CalibrationSection = "calibrationInformation";

    // A wave-mode product can have hundreds of images for each swath. They share one constant, so it is cached.
    private readonly Dictionary<(string Swath, Polarisation Polarisation), double?> _absoluteConstants = [];

    /// <summary>Reads all antenna pattern records of one annotation file.</summary>
    /// <param name="name">The file's path within the product.</param>
    /// <param name="isInManifest">
    /// Whether the manifest lists the file. If it does not, a file that turns out not to be an annotation is skipped rather than rejected.
    /// </param>
    public AnnotatedPattern[] Read(string name, bool isInManifest)
    {
        XmlField root = ParseSections(name, HeaderSection, ImageSection, PatternSection);
        if (!isInManifest && !root.HasName(RootElement))
        {
            return [];
        }

        root.EnsureRootName(RootElement, fileDescription: "a Level-1 annotation");
        XmlField header = root[HeaderSection];
        string fileName = name[AnnotationFolder.Length..];
        Polarisation polarisation = header["polarisation"].ReadEnum<Polarisation>();
        string productType = header["productType"].Text;
        double? pixelSpacing = root.Find($"{ImageSection}/imageInformation/rangePixelSpacing")?.ReadNumber();
        bool wasApplied = root.Find($"{ImageSection}/processingInformation/antennaElevationPatternApplied")?.ReadBoolean() ?? true;
        double? absoluteConstant = GetAbsoluteConstant(fileName, header.Find("swath")?.Text ?? "", polarisation);
        if (root.Find($"{PatternSection}/antennaPatternList") is not { } list)
        {
            return [];
        }

        XmlField[] records = [.. list.FindAll("antennaPattern")];
        list.EnsureCountAttributeIsOneOf(records.Length);
        return Array.ConvertAll(records, ReadRecord);

        AnnotatedPattern ReadRecord(XmlField record)
        {
            Swath swath = record["swath"].ReadEnum<Swath>();
            DateTime time = record["azimuthTime"].ReadUtcTime();
            double? annotatedRoll = record.Find("roll")?.ReadNumber();
            XmlField angleField = record["elevationAngle"];
            double[] angles = angleField.ReadNumbers();
            angleField.EnsureCountAttributeIsOneOf(angles.Length);

            // Only the number of values distinguishes a real pattern from a complex one.
            double[] numbers = ReadSamples(record["elevationPattern"], angles.Length, allowPairs: true);
            bool hasPhase = numbers.Length != angles.Length;
            return new AnnotatedPattern
            {
                Swath = swath,
                Polarisation = polarisation,
                AnnotationFile = fileName,
                AzimuthTime = time,
                Roll = annotatedRoll ?? ComputeRoll(root, time),
                IsRollComputed = annotatedRoll is null,
                SlantRangeTimes = ReadSamples(record["slantRangeTime"], angles.Length, allowPairs: false),
                ElevationAngles = angles,
                Values = [.. angles.Select((_, index) => GetPatternValue(numbers, index, hasPhase))],
                HasPhase = hasPhase,
                WasApplied = wasApplied,
                ProductKind = Level1ProductKind.Identify(swath, productType, product.FolderName, pixelSpacing),
                AbsoluteConstant = absoluteConstant,
            };
        }
    }

    private static Complex GetPatternValue(double[] numbers, int index, bool hasPhase) =>
        hasPhase ? new Complex(numbers[2 * index], numbers[(2 * index) + 1]) : new Complex(numbers[index], 0);

    /// <summary>Reads a list that has one number for each elevation angle or, if pairs are allowed, two.</summary>
    private static double[] ReadSamples(XmlField field, int angleCount, bool allowPairs)
    {
        double[] numbers = field.ReadNumbers();
        bool hasValidLength = numbers.Length == angleCount || (allowPairs && numbers.Length == 2 * angleCount);
        if (!hasValidLength)
        {
            string expected = $"{(allowPairs ? "one or two" : "one")} for each of {MessageText.FormatCount(angleCount, "elevation angle")}";
            throw field.CreateException(
                XmlRules.CountMismatch,
                $"found {MessageText.FormatCount(numbers.Length, "number")}, expected {expected}"
            );
        }

        // The count attribute of a complex pattern may count either the pairs or the numbers.
        field.EnsureCountAttributeIsOneOf(angleCount, numbers.Length);
        return numbers;
    }

    private double ComputeRoll(XmlField root, DateTime time)
    {
        DateTime ascendingNodeTime = root[$"{ImageSection}/imageInformation/ascendingNodeTime"].ReadUtcTime();
        return steering.RollAfterAscendingNode(time - ascendingNodeTime);
    }

    /// <summary>Returns the absolute calibration constant from an image's calibration annotation, or null if it cannot be read.</summary>
    private double? GetAbsoluteConstant(string annotationFileName, string swath, Polarisation polarisation)
    {
        double? constant = _absoluteConstants.GetValueOrDefault((swath, polarisation));
        string name = $"{AnnotationFolder}calibration/calibration-{annotationFileName}";
        if (constant is null && product.Contains(name) && !product.LeadsOutside(name))
        {
            try
            {
                XmlField root = ParseSections(name, CalibrationSection);
                constant = root[$"{CalibrationSection}/absoluteCalibrationConstant"].ReadNumber();
                _absoluteConstants[(swath, polarisation)] = constant;
            }
            catch (DocumentFormatException)
            {
                // A malformed file is ignored. The geometry does not depend on it, and ImageImpact notes when the constant is unknown.
            }
        }

        return constant;
    }

    private XmlField ParseSections(string name, params string[] sections) =>
        XmlField.ParseRoot(product.Read(name, limits), product.GetDisplayPath(name), limits, sections);
}
