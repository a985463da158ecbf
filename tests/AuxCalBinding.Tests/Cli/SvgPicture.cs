using System.Globalization;
using System.Xml.Linq;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Reads the texts and lines of an SVG plot, so that tests can make assertions about what it shows.</summary>
internal sealed class SvgPicture(string svg)
{
    private readonly XDocument _xml = XDocument.Parse(svg);

    public HashSet<string> Texts => [.. FindElements("text").Select(element => element.Value)];

    public IEnumerable<XElement> FindElements(string name) => _xml.Descendants().Where(element => element.Name.LocalName == name);

    /// <summary>Returns the lines of one colour, which is written as in rgb(0,114,178), each with its vertical extent in pixels.</summary>
    public (bool IsDashed, double Height)[] FindLines(string colour) =>
        [
            .. from line in FindElements("polyline")
            let style = (string)line.Attribute("style")
            where style.Contains($"stroke:{colour}", StringComparison.Ordinal)
            let ys = ((string)line.Attribute("points"))
                .Split(' ')
                .Select(point => double.Parse(point.Split(',')[1], CultureInfo.InvariantCulture))
            select (style.Contains("dasharray", StringComparison.Ordinal), ys.Max() - ys.Min()),
        ];
}
