using System.Xml.Serialization;

namespace AuxCalBinding.Benchmarks.Peers;

// These classes are what xsd.exe and similar tools generate from the AUX_CAL schema. XmlSerializer needs them to be public.

/// <summary>The root element.</summary>
[XmlRoot("auxiliaryCalibration")]
public sealed class PlainCalibration
{
    [XmlAttribute("schemaVersion")]
    public string? SchemaVersion { get; set; }

    [XmlElement("calibrationParamsList")]
    public required PlainList List { get; set; }
}

/// <summary>The list of records, with its count attribute.</summary>
public sealed class PlainList
{
    [XmlAttribute("count")]
    public int Count { get; set; }

    [XmlElement("calibrationParams")]
    public required List<PlainRecord> Records { get; set; }
}

/// <summary>The record of one swath and polarisation.</summary>
public sealed class PlainRecord
{
    [XmlElement("swath")]
    public required string Swath { get; set; }

    [XmlElement("polarisation")]
    public required string Polarisation { get; set; }

    [XmlElement("elevationAntennaPattern")]
    public required PlainElevation Elevation { get; set; }

    [XmlElement("azimuthAntennaPattern")]
    public required PlainAzimuth Azimuth { get; set; }

    [XmlElement("azimuthAntennaElementPattern")]
    public required PlainAzimuth Element { get; set; }

    [XmlElement("absoluteCalibrationConstant")]
    public double Constant { get; set; }

    [XmlElement("noiseCalibrationFactor")]
    public double Noise { get; set; }
}

/// <summary>An elevation pattern.</summary>
public sealed class PlainElevation
{
    [XmlElement("beamNominalNearRange")]
    public double Near { get; set; }

    [XmlElement("beamNominalFarRange")]
    public double Far { get; set; }

    [XmlElement("elevationAngleIncrement")]
    public double Increment { get; set; }

    [XmlElement("values")]
    public required PlainValues Values { get; set; }
}

/// <summary>An azimuth pattern or an azimuth element pattern.</summary>
public sealed class PlainAzimuth
{
    [XmlElement("azimuthAngleIncrement")]
    public double Increment { get; set; }

    [XmlElement("values")]
    public required PlainValues Values { get; set; }
}

/// <summary>An array of values, which the schema declares as a string.</summary>
public sealed class PlainValues
{
    [XmlAttribute("count")]
    public int Count { get; set; }

    [XmlText]
    public required string Text { get; set; }
}
