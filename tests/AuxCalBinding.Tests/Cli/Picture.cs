using System.Globalization;
using System.Xml.Linq;

namespace AuxCalBinding.Tests.Cli;

/// <summary>What an SVG picture shows.</summary>
internal sealed class Picture(string svg)
{
    private readonly XDocument _xml = XDocument.Parse(svg);

    public HashSet<string> Texts => [.. Named("text").Select(element => element.Value)];

    public IEnumerable<XElement> Named(string name) => _xml.Descendants().Where(element => element.Name.LocalName == name);

    /// <summary>The lines of a colour, given as in rgb(0,114,178), each with its height in pixels.</summary>
    public (bool IsDashed, double Height)[] Lines(string colour) =>
        [
            .. from line in Named("polyline")
            let style = (string)line.Attribute("style")
            where style.Contains($"stroke:{colour}", StringComparison.Ordinal)
            let ys = ((string)line.Attribute("points"))
                .Split(' ')
                .Select(point => double.Parse(point.Split(',')[1], CultureInfo.InvariantCulture))
            select (style.Contains("dasharray", StringComparison.Ordinal), ys.Max() - ys.Min()),
        ];
}
