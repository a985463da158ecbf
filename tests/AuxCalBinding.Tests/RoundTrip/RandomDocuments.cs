using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>Makes random valid models, and writes them with random white space, comments, quotes, numbers and encodings.</summary>
internal sealed partial class RandomDocuments(int seed)
{
    public Random Random { get; } = new(seed);

    public bool IsVersion29 { get; } = seed % 3 == 0;

    public double Number() =>
        Random.Next(6) switch
        {
            0 => AnyFiniteNumber(),
            1 => Pick(0.0, -0.0, double.Epsilon, double.MaxValue, 1e22, 1e23),
            2 => Random.NextDouble(),
            _ => Random.Next(-99999, 99999) / 1000.0,
        };

    /// <summary>An odd number of values, as a pattern must have.</summary>
    public double[] Numbers() => [.. Enumerable.Range(0, (2 * Random.Next(Random.Next(2) == 0 ? 4 : 30)) + 3).Select(_ => Number())];

    public CalibrationParams Record(Swath swath)
    {
        CalibrationParams record = Examples.Record(swath, Pick(Enum.GetValues<Polarisation>()));
        record.ElevationAntennaPattern.Values = [.. Numbers().Select(real => new Complex(real, Number()))];
        record.ElevationAntennaPattern.ValuesDb = IsVersion29 ? Numbers() : null;
        record.AzimuthAntennaPattern.Values = Numbers();
        record.AzimuthAntennaElementPattern.Values = Numbers();
        record.NoiseCalibrationFactor = Number();
        return record;
    }

    public AuxiliaryCalibration Model() =>
        new() { CalibrationParamsList = [.. Enumerable.Range(0, Random.Next(1, 5)).Select(index => Record((Swath)index))] };

    public byte[] ToXmlWithRandomFormatting(AuxiliaryCalibration model)
    {
        string text = new AuxCalDocument(model).Text().ReplaceFirst("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", "");
        text = NumericContent()
            .Replace(text, content =>
                Random.Next(8) == 0
                    ? $"<![CDATA[{content.Value}]]>"
                    : Space(optional: true) + string.Concat(content.Value.Split(' ').Select(word => Respell(word) + Separator()))
            );
        text = BetweenTags()
            .Replace(text, _ => Pick("", "\n", "\r\n\t", "\n   ", " <!-- é <a> --> ", "<?note x?>\n", "\n<!-- a --><!-- b -->\n"));
        text = Count()
            .Replace(text, count =>
                $"{Space()}count{Space(optional: true)}={Pick($"'{count.Groups[1]}'", $"\"0{count.Groups[1]}\"")}{Space(optional: true)}"
            );
        Encoding encoding = Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1);
        string declaration =
            encoding == Encoding.Latin1 ? "<?xml version='1.0' encoding='ISO-8859-1'?>" : Pick("", "<?xml version=\"1.0\"?>\r\n");
        return [.. encoding.Preamble, .. encoding.GetBytes(declaration + text)];
    }

    public T Pick<T>(params T[] choices) => choices[Random.Next(choices.Length)];

    [GeneratedRegex("(?<=>)[-0-9][-+0-9.E ]*(?=</)")]
    private static partial Regex NumericContent();

    [GeneratedRegex(@"(?<=[a-zA-Z""]>)\n *(?=<)")]
    private static partial Regex BetweenTags();

    [GeneratedRegex(@" count=""(\d+)""")]
    private static partial Regex Count();

    private double AnyFiniteNumber()
    {
        double number = BitConverter.Int64BitsToDouble(Random.NextInt64(long.MinValue, long.MaxValue));
        return double.IsFinite(number) ? number : 1;
    }

    private string Space(bool optional = false) => optional && Random.Next(3) > 0 ? "" : Pick(" ", " ", "\n", "\r\n  ", "\t");

    private string Separator() => Random.Next(12) > 0 ? Space() : Pick("&#32;", " <!-- 1 2 --> ", "&#xA;");

    /// <summary>Another way to write the same number, now and then with a character reference, a comment or CDATA inside it.</summary>
    private string Respell(string word)
    {
        double value = double.Parse(word, CultureInfo.InvariantCulture);
        string other = value.ToString(Pick("F3", "e3", "E16", "G17", "F6"), CultureInfo.InvariantCulture);
        word =
            BitConverter.DoubleToInt64Bits(double.Parse(other, CultureInfo.InvariantCulture)) == BitConverter.DoubleToInt64Bits(value)
                ? other
                : word;
        word = word[0] != '-' && Random.Next(4) == 0 ? "+" + word : word;
        return Random.Next(40) > 0
            ? word
            : Pick($"&#{(int)word[0]};{word[1..]}", $"{word[0]}<!---->{word[1..]}", $"<![CDATA[{word[0]}]]>{word[1..]}");
    }
}
