using System.Globalization;
using AuxCalBinding.Tags;

if (args is not ["ours" or "XmlSerializer" or "XDocument", "track" or "orbit" or "choice", _, "first" or "warm"])
{
    Console.Error.WriteLine("Usage: AuxCalBinding.Tags ours|XmlSerializer|XDocument track|orbit|choice PATH first|warm");
    Console.Error.WriteLine(
        "It prints the milliseconds of the first load, or those of a warm load, save and new file and the bytes kept per byte."
    );
    return 2;
}

byte[] xml = File.ReadAllBytes(args[2]);
Library library = Library.Of(args[0], args[1]);
double[] figures = args[3] == "first" ? [Costs.OfFirst(() => library.Load(xml))] : Costs.OfWarm(library, xml);
Console.WriteLine(string.Join(' ', figures.Select(figure => figure.ToString(CultureInfo.InvariantCulture))));
return 0;
