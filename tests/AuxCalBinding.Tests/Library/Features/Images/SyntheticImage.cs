using System.Numerics;
using static System.FormattableString;

namespace AuxCalBinding.Tests.Library.Features.Images;

/// <summary>
/// Writes the manifest and annotations of an invented Level-1 product, as if it had been processed with <see cref="SyntheticAntenna"/>. They have
/// the fields that the library reads, and a few similar ones that it must ignore.
/// </summary>
internal sealed record SyntheticImage
{
    public const int SamplesPerPattern = 21;
    public const int PatternsPerSwath = 3;
    public const string AuxPp1Name = "S1A_AUX_PP1_V20200102T030405_G20210607T080910.SAFE";

    public static readonly DateTime StartTime = new(2021, 7, 1, 0, 25, 0, DateTimeKind.Utc);

    private static readonly DateTime AscendingNode = StartTime.AddMinutes(-25);

    public string Mode { get; init; } = "IW";

    /// <summary>The type as a product's name states it: SLC_, GRDF, GRDH or GRDM.</summary>
    public string Type { get; init; } = "SLC_";

    public string ProcessorVersion { get; init; } = "003.31";

    public bool HasRoll { get; init; } = true;

    public bool HasPhase { get; init; } = true;

    public double PixelSpacing { get; init; } = 10;

    public Polarisation[] Polarisations { get; init; } = [Polarisation.VV, Polarisation.VH];

    public string Name => $"S1A_{(Mode == "SM" ? "S3" : Mode)}_{Type}_1SDV_20210701T002500_20210701T002525_000001_000001_ABCD.SAFE";

    public Swath[] Swaths => Mode == "SM" ? [Swath.S3] : SyntheticAntenna.GetSwaths(Mode);

    public int ImagesPerSwath => Mode == "WV" ? 30 : 1;

    /// <summary>Returns an image from an early processor version, whose annotations have neither a roll nor a phase.</summary>
    public static SyntheticImage FromEarlyProcessor(string type) =>
        new()
        {
            Type = type,
            ProcessorVersion = "002.36",
            HasRoll = false,
            HasPhase = false,
        };

    /// <summary>Returns the XML of an AUX_PP1 product, with the same four gains for every swath under each product ID.</summary>
    public static string FormatAuxPp1(params (string ProductId, string Gains)[] products) =>
        "<l1AuxiliaryProcessorParameters><productList>"
        + string.Concat(products.Select(FormatProductGains))
        + "</productList></l1AuxiliaryProcessorParameters>";

    /// <summary>Returns each file with its path within the product, the manifest first.</summary>
    public List<(string Name, string Text)> CreateFiles()
    {
        // A GRD merges its swaths into one image, except in wave mode. Otherwise each swath has its own images.
        Swath[][] images = Type != "SLC_" && Mode != "WV" ? [Swaths] : [.. Swaths.Select(swath => new[] { swath })];
        AuxiliaryCalibration antenna = SyntheticAntenna.CreateCalibration();
        (string Name, string Text)[] annotations =
        [
            .. from polarisation in Polarisations
            from swaths in images
            from number in Enumerable.Range(0, ImagesPerSwath)
            let label = swaths.Length == 1 ? $"{swaths[0]}" : Mode
            select (
                $"annotation/s1a-{label}-{Type[..3]}-{polarisation}-{number + 1:D3}.xml".ToLowerInvariant(),
                FormatAnnotation(
                    label,
                    polarisation,
                    StartTime.AddSeconds(30 * number),
                    [.. swaths.Select(swath => antenna[swath, polarisation])]
                )
            ),
        ];
        return [("manifest.safe", FormatManifest(annotations.Select(file => file.Name))), .. annotations];
    }

    /// <summary>Writes the product and returns its path. If <paramref name="old"/> is given, it is replaced in every file first.</summary>
    public string Write(TempFolder folder, string old = null, string replacement = null)
    {
        List<(string Name, string Text)> files = CreateFiles();
        Assert.True(old is null || files.Exists(file => file.Text.Contains(old, StringComparison.Ordinal)), $"No file has '{old}'.");
        files.ForEach(file =>
            folder.Write($"{Name}/{file.Name}", old is null ? file.Text : file.Text.Replace(old, replacement, StringComparison.Ordinal))
        );
        return folder[Name];
    }

    private static string FormatProductGains((string Id, string Gains) product) =>
        $"<product><productId>{product.Id}</productId><slcProcParams><swathParamsList>"
        + string.Concat(
            SyntheticAntenna
                .GetSwaths(product.Id[..2])
                .Select(swath => $"<swathParams><swath>{swath}</swath><gain>{product.Gains}</gain></swathParams>")
        )
        + "</swathParamsList></slcProcParams></product>";

    private static string FormatList(string name, IEnumerable<double> numbers) =>
        $"<{name} count=\"{SamplesPerPattern}\">{string.Join(' ', numbers.Select(number => Invariant($"{number:e12}")))}</{name}>";

    // These products test the library's interpolation, so they must not be built with it.
    private static Complex Interpolate(Complex[] table, double angle)
    {
        double position = (angle / SyntheticAntenna.AngleIncrement) + SyntheticAntenna.CentreIndex;
        return table[(int)position] + ((table[(int)position + 1] - table[(int)position]) * (position % 1));
    }

    private string FormatManifest(IEnumerable<string> annotations) =>
        $"""
            <xfdu:XFDU xmlns:xfdu="urn:x" xmlns:s="urn:s">
              <s:processing>
                <s:facility><s:software name="A later converter" version="001.00"/></s:facility>
                <s:resource role="Level-1 Product"><s:processing>
                  <s:facility><s:software name="Sentinel-1 IPF" version="{ProcessorVersion}"/></s:facility>
                  <s:resource role="AUX_PP1" name="/data//{AuxPp1Name}"/>
                  <s:resource role="AUX_CAL" name="/data//{Examples.Identity.ProductName}"/>
                </s:processing></s:resource>
              </s:processing>
              <s:platform><s:number>A</s:number></s:platform>
              <s:instrumentConfigurationID>7</s:instrumentConfigurationID>
              <s:acquisitionPeriod><s:startTime>{StartTime:s}</s:startTime></s:acquisitionPeriod>
              {string.Concat(annotations.Select(name => $"<fileLocation href=\"./{name}\"/>"))}
              <fileLocation href="./annotation/calibration/noise.xml"/><fileLocation href="./measurement/image.tiff"/>
            </xfdu:XFDU>
            """;

    private string FormatAnnotation(string label, Polarisation polarisation, DateTime start, CalibrationParams[] records) =>
        Invariant(
            $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <product>
              <adsHeader><productType>{Type[..3]}</productType><polarisation>{polarisation}</polarisation><swath>{label}</swath></adsHeader>
              <generalAnnotation><attitude><roll>-62.7</roll></attitude></generalAnnotation>
              <imageAnnotation>
                <imageInformation>
                  <ascendingNodeTime>{AscendingNode:s}</ascendingNodeTime><rangePixelSpacing>{PixelSpacing}</rangePixelSpacing>
                </imageInformation>
                <processingInformation><antennaElevationPatternApplied>true</antennaElevationPatternApplied></processingInformation>
              </imageAnnotation>
              <antennaPattern><antennaPatternList count="{PatternsPerSwath * records.Length}">
            {string.Concat(
                Enumerable.Range(0, PatternsPerSwath).SelectMany(_ => records, (step, record) => FormatPatternRecord(record, start, step))
            )}
              </antennaPatternList></antennaPattern>
            </product>
            """
        );

    private string FormatPatternRecord(CalibrationParams record, DateTime start, int step)
    {
        DateTime time = start.AddSeconds(5 * step);
        double roll = HasRoll ? 30 + (0.125 * step) : RollSteering.Nominal.RollAfterAscendingNode(time - AscendingNode);
        double[] angles =
        [
            .. Enumerable.Range(0, SamplesPerPattern).Select(index => SyntheticAntenna.GetNearRange(record.Swath) - 0.5 + (0.25 * index)),
        ];
        IEnumerable<Complex> values = angles.Select(angle => Interpolate(record.ElevationAntennaPattern.Values, angle - roll));
        IEnumerable<double> numbers = HasPhase
            ? values.SelectMany(value => new[] { value.Real, value.Imaginary })
            : values.Select(value => value.Magnitude);
        return Invariant(
            $"""
            <antennaPattern>
              <swath>{record.Swath}</swath>
              <azimuthTime>{time:s}.000000</azimuthTime>
              {FormatList("slantRangeTime", angles.Select(angle => angle / 5000))}
              {FormatList("elevationAngle", angles)}
              {FormatList("elevationPattern", numbers)}
              <terrainHeight>0</terrainHeight>{(HasRoll ? Invariant($"<roll>{roll}</roll>") : "")}
            </antennaPattern>

            """
        );
    }
}
