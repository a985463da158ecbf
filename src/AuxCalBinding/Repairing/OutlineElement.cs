namespace AuxCalBinding;

/// <summary>An attribute, and where it lies in the text.</summary>
internal sealed record OutlineAttribute(string Name, string Value, AttributeSpan Span);

/// <summary>An element as it is written. Offsets are in the UTF-8 text.</summary>
internal sealed class OutlineElement(string name, int start, OutlineAttribute[] attributes, int nameEnd)
{
    public string Name => name;

    public int Start => start;

    public int End { get; set; }

    public OutlineAttribute[] Attributes => attributes;

    /// <summary>Where another attribute would go.</summary>
    public int AttributesEnd => attributes is [.., OutlineAttribute last] ? last.Span.End : nameEnd;

    public Range Content { get; set; }

    public List<OutlineElement> Children { get; } = [];

    /// <summary>The runs of text and the CDATA sections directly inside the element.</summary>
    public List<Range> Texts { get; } = [];

    /// <summary>For a child that the schema requires, and that a file which loads therefore has once.</summary>
    public OutlineElement this[string childName] => Children.First(child => child.Name == childName);

    public OutlineAttribute? Attribute(string attributeName) => Array.Find(attributes, attribute => attribute.Name == attributeName);

    /// <summary>Pairs the records below the root with those of the model that was read from it.</summary>
    public IEnumerable<(OutlineElement Element, CalibrationParams Record)> RecordsIn(AuxiliaryCalibration calibration) =>
        this[Elements.List].Children.Where(child => child.Name == Elements.Record).Zip(calibration.CalibrationParamsList);
}
