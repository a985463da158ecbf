namespace AuxCalBinding.Benchmarks;

/// <summary>Writes seeded XML files of a given size for the three schemas of AuxCalBinding.Tags: "track", "orbit" and "choice".</summary>
internal static class TagFiles
{
    public static void Write(string kind, int megabytes, string path)
    {
        var random = new Random(1);
        (string root, string namespaceDeclaration) = kind switch
        {
            "track" => ("gpx", " xmlns=\"urn:track\""),
            "orbit" => ("orbit", ""),
            _ => ("log", ""),
        };
        using var writer = new StreamWriter(path);
        writer.Write($"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{root}{namespaceDeclaration}>\n");
        int written = 0;
        for (int index = 0; written < megabytes * 1_000_000; index++)
        {
            string element = CreateElement(kind, index, random);
            writer.Write(element);
            written += element.Length;
        }

        writer.Write($"</{root}>\n");
    }

    private static string CreateElement(string kind, int index, Random random)
    {
        string time = $"{new DateTime(2024, 1, 1).AddSeconds(index):s}Z";
        return (kind, random.Next(3)) switch
        {
            ("track", _) => $"  <trkpt lat=\"{RandomBelow(90):F6}\" lon=\"{RandomBelow(180):F6}\">\n    <ele>{RandomBelow(900):F1}</ele>\n"
                + $"    <time>{time}</time>\n    <sat>{index % 12}</sat>\n  </trkpt>\n",
            ("orbit", _) => $"  <osv>\n    <utc>{time}</utc>\n    <number>{index / 600}</number>\n"
                + string.Concat("xyz".Select(axis => $"    <{axis} unit=\"m\">{RandomBelow(7e6):F6}</{axis}>\n"))
                + "    <quality>NOMINAL</quality>\n  </osv>\n",
            (_, 0) => $"  <note>event {index}</note>\n",
            (_, 1) => $"  <level>{index % 1000}</level>\n",
            _ => $"  <move at=\"{time}\" by=\"{RandomBelow(10):F3}\"/>\n",
        };

        double RandomBelow(double limit) => random.NextDouble() * limit;
    }
}
