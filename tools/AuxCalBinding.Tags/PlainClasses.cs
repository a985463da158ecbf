using System.Xml.Serialization;

namespace AuxCalBinding.Tags;

// These are the classes that XmlSerializer reads and writes for the three schemas. It needs them to be public.

/// <summary>The root of track.xsd: a GPS track.</summary>
[XmlRoot("gpx", Namespace = "urn:track")]
public sealed class PlainTrack
{
    [XmlElement("trkpt")]
    public List<PlainPoint> Points { get; } = [];
}

/// <summary>A point of a GPS track.</summary>
public sealed class PlainPoint
{
    [XmlAttribute("lat")]
    public double Latitude { get; set; }

    [XmlAttribute("lon")]
    public double Longitude { get; set; }

    [XmlElement("ele")]
    public decimal Elevation { get; set; }

    [XmlElement("time")]
    public DateTime Time { get; set; }

    [XmlElement("sat")]
    public int Satellites { get; set; }
}

/// <summary>The root of orbit.xsd: a list of orbit state vectors.</summary>
[XmlRoot("orbit")]
public sealed class PlainOrbit
{
    [XmlElement("osv")]
    public List<PlainState> States { get; } = [];
}

/// <summary>An orbit state vector.</summary>
public sealed class PlainState
{
    [XmlElement("utc")]
    public DateTime Time { get; set; }

    [XmlElement("number")]
    public int Number { get; set; }

    [XmlElement("x")]
    public PlainMeasure? X { get; set; }

    [XmlElement("y")]
    public PlainMeasure? Y { get; set; }

    [XmlElement("z")]
    public PlainMeasure? Z { get; set; }

    [XmlElement("quality")]
    public string? Quality { get; set; }
}

/// <summary>A number with a unit attribute.</summary>
public sealed class PlainMeasure
{
    [XmlAttribute("unit")]
    public string? Unit { get; set; }

    [XmlText]
    public double Value { get; set; }
}

/// <summary>The root of log.xsd: a repeated choice of three kinds of entry.</summary>
[XmlRoot("log")]
public sealed class PlainLog
{
    [XmlElement("note", typeof(string))]
    [XmlElement("level", typeof(int))]
    [XmlElement("move", typeof(PlainMove))]
    public List<object> Items { get; } = [];
}

/// <summary>A log entry that has only attributes.</summary>
public sealed class PlainMove
{
    [XmlAttribute("at")]
    public DateTime At { get; set; }

    [XmlAttribute("by")]
    public double By { get; set; }
}
