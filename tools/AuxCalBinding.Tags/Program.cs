// Measures one library on one file that consists mostly of tags. The benchmarks start this program once for each library.
using System.Globalization;
using AuxCalBinding.Tags;

if (
    args
    is not [
        ("ours" or "XmlSerializer" or "XDocument")
        and string libraryName,
        ("track" or "orbit" or "choice")
        and string fileKind,
        string path,
        ("first" or "warm")
        and string mode,
    ]
)
{
    Console.Error.WriteLine("Usage: AuxCalBinding.Tags ours|XmlSerializer|XDocument track|orbit|choice PATH first|warm");
    Console.Error.WriteLine(
        "It prints the milliseconds of the first load, or those of a warm load, save and new file and the bytes kept per byte."
    );
    return 2;
}

byte[] xml = File.ReadAllBytes(path);
ComparedLibrary library = ComparedLibrary.Create(libraryName, fileKind);
double[] figures = mode == "first" ? [JobTimer.MeasureFirstCall(() => library.Load(xml))] : JobTimer.MeasureWarmJobs(library, xml);
Console.WriteLine(string.Join(' ', figures.Select(figure => figure.ToString(CultureInfo.InvariantCulture))));
return 0;
