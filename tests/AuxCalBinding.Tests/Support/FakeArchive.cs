using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Web;

namespace AuxCalBinding.Tests.Support;

/// <summary>A local server that behaves as ESA describes its archive. It lists two results on a page, and redirects each download.</summary>
internal sealed class FakeArchive : IDisposable
{
    public const string List = "/api/v1/";

    private static readonly string[] Parameters =
    [
        "product_type",
        "product_name",
        "sentinel1__mission",
        "sentinel1__instr_conf_id",
        "adf__active",
        "ordering",
        "page_size",
        "page",
    ];

    private readonly LoopbackServer _server;
    private readonly List<(string Name, int Id, byte[] Zip)> _products = [];

    public FakeArchive() => _server = new LoopbackServer(AnswerAsync);

    public string Source => _server.Address + List;

    /// <summary>The path of each request so far.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Can replace the usual reply, to simulate a failure. It gets the path, and how often that has been requested, from 1.</summary>
    public Func<string, int, Reply> OverrideReply { get; set; } = (_, _) => null;

    public Func<string, Task> BeforeAnswer { get; set; } = _ => Task.CompletedTask;

    public Action<JsonObject> EditResult { get; set; } = _ => { };

    public bool IgnoresFilters { get; set; }

    /// <summary>The names of the products that are not active.</summary>
    public HashSet<string> Replaced { get; } = [];

    /// <summary>The files of a product of any type. The data is that of an AUX_CAL whatever the type.</summary>
    public static List<(string Name, byte[] Bytes)> Files(string name, int id = 1, string data = null)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(data ?? Examples.CleanText);
        string file = $"data/{name[..11].Replace('_', '-').ToLowerInvariant()}.xml";
        string manifest = $"""
            <XFDU><platform><number>{name[2]}</number></platform><auxProductType>{name[4..11]}</auxProductType>
            <validity>{Time(name[13..28])}</validity><generation>{Time(name[30..45])}</generation>
            <instrumentConfigurationId>{id}</instrumentConfigurationId>
            <byteStream size="{bytes.Length}"><fileLocation href="./{file}"/>
            <checksum checksumName="MD5">{Md5(bytes)}</checksum></byteStream></XFDU>
            """;
        return [($"{name}.SAFE/manifest.safe", Encoding.UTF8.GetBytes(manifest)), ($"{name}.SAFE/{file}", bytes)];

        static string Time(string text) => $"{DateTime.ParseExact(text, "yyyyMMdd'T'HHmmss", CultureInfo.InvariantCulture):s}";
    }

    public byte[] Add(string name, int id = 1, byte[] zip = null)
    {
        _products.Add((name, id, zip ?? Archives.Zip(Files(name, id))));
        return _products[^1].Zip;
    }

    public int Count(string pathStart) => Requests.Count(path => path.StartsWith(pathStart, StringComparison.Ordinal));

    public void Dispose() => _server.Dispose();

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5351", Justification = "The archive lists MD5.")]
    private static string Md5(byte[] bytes) => Convert.ToHexStringLower(System.Security.Cryptography.MD5.HashData(bytes));

    private async Task<Reply> AnswerAsync(string target, string head)
    {
        var url = new Uri(new Uri(Source), target);
        string path = url.AbsolutePath;
        Requests.Enqueue(path);
        await BeforeAnswer(path);
        return OverrideReply(path, Requests.Count(earlier => earlier == path))
            ?? path.Split('/') switch
            {
                ["", "download", string index] => new Reply(302, "", $"Location: /store/{index}?signature=secret"),
                ["", "store", string index] => new Reply(200, _products[int.Parse(index, CultureInfo.InvariantCulture)].Zip),
                _ when path != List => new Reply(404),
                _ when !head.Contains("Accept: application/json", StringComparison.Ordinal) => new Reply(200, "<html></html>"),
                _ => Page(HttpUtility.ParseQueryString(url.Query)),
            };
    }

    private Reply Page(NameValueCollection query)
    {
        int number = int.Parse(query["page"] ?? "1", CultureInfo.InvariantCulture);
        int[] found = [.. Enumerable.Range(0, _products.Count).Where(index => IgnoresFilters || Matches(_products[index]))];
        if (query["ordering"] == "validity_start,product_name")
        {
            found = [.. found.OrderBy(index => _products[index].Name[13..], StringComparer.Ordinal)];
        }
        else if (number % 2 == 0)
        {
            // Without a unique order, a database may sort each page differently.
            Array.Reverse(found);
        }

        query["page"] = $"{number + 1}";
        var page = new JsonObject
        {
            ["count"] = found.Length,
            ["next"] = 2 * number < found.Length ? $"{Source}?{query}" : null,
            ["results"] = new JsonArray([.. found.Skip(2 * (number - 1)).Take(2).Select(Result)]),
        };
        return query.AllKeys.All(Parameters.Contains) ? new Reply(200, page.ToJsonString()) : new Reply(400);

        bool Matches((string Name, int Id, byte[] Zip) product) =>
            Parameters
                .Zip([product.Name[4..11], product.Name, product.Name[..3], $"{product.Id}"])
                .All(filter => (query[filter.First] ?? filter.Second) == filter.Second)
            && !(query["adf__active"] == "1" && Replaced.Contains(product.Name));
    }

    private JsonObject Result(int index)
    {
        (string name, _, byte[] zip) = _products[index];
        var result = new JsonObject
        {
            ["product_name"] = name,
            ["physical_name"] = "../outside.zip",
            ["remote_url"] = $"{_server.Address}/download/{index}",
            ["size"] = zip.Length,
            ["hash"] = $"md5:{Md5(zip)}",
            ["a_later_field"] = new JsonArray(1, null),
        };
        EditResult(result);
        return result;
    }
}
