using AuxCalBinding.Tests.Sensors;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>Makes documents of Network.xsd.</summary>
internal static class NetworkFiles
{
    /// <summary>The children that a station must have.</summary>
    public const string Required = "<code>A</code><height>1</height>";

    public static BoundDocument<Network> Load(string content, bool isLenient = false, string attributes = "") =>
        BoundFiles.Parse<Network>($"<network{attributes}>{content}</network>", new ReadOptions { Lenient = isLenient });

    /// <summary>Returns a valid document that has been given a station from another file.</summary>
    public static BoundDocument<Network> WithImported(string station, bool isLenient = false)
    {
        BoundDocument<Network> document = Load($"<station>{Required}</station>", isLenient);
        document.Root.Station.AddRange(Load($"<station>{station}</station>", isLenient).Root.Station);
        return document;
    }

    public static string Many(int count, Func<int, string> each) => string.Concat(Enumerable.Range(0, count).Select(each));
}
