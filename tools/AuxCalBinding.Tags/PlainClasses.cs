using System.Xml.Serialization;

namespace AuxCalBinding.Tags;

// What XmlSerializer reads and writes.

[XmlRoot("gpx", Namespace = "urn:track")]
public sealed class PlainTrack
{
    [XmlElement("trkpt")]
    public List<PlainPoint> Points { get; } = [];
}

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

[XmlRoot("orbit")]
public sealed class PlainOrbit
{
    [XmlElement("osv")]
    public List<PlainState> States { get; } = [];
}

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

public sealed class PlainMeasure
{
    [XmlAttribute("unit")]
    public string? Unit { get; set; }

    [XmlText]
    public double Value { get; set; }
}

[XmlRoot("log")]
public sealed class PlainLog
{
    [XmlElement("note", typeof(string))]
    [XmlElement("level", typeof(int))]
    [XmlElement("move", typeof(PlainMove))]
    public List<object> Items { get; } = [];
}

public sealed class PlainMove
{
    [XmlAttribute("at")]
    public DateTime At { get; set; }

    [XmlAttribute("by")]
    public double By { get; set; }
}
